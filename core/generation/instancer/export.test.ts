import { kml } from "@tmcw/togeojson";
import { DOMParser } from "@xmldom/xmldom";
import { MTLLoader } from "three/addons/loaders/MTLLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { VRMLLoader } from "three/addons/loaders/VRMLLoader.js";
import { expect, test } from "vitest";
import { loadGeom } from "../../../node/geom-files";
import { translation } from "../matrix";
import { exportModel, MODEL_FORMATS } from "./export";
import { derivationOf, trianglesOf, volumeOf } from "./fixtures/trees";
import { instantiate } from "./instantiate";
import { readAnchor } from "./kml";

const ODD = '1 Tür <b>&amp;"\\ }\n#';
const standard = loadGeom();
const geom = {
  ...standard,
  mappings: [...standard.mappings, { symbol: ODD, prototype: "tube", label: ODD, colour: "#102030", bindings: [] }],
};
const roof = (y) => ["gable-roof", { length: 100, depth: 20, height: 3, ref: translation([0, y, 0]) }];
const instance = instantiate(
  derivationOf(["S", {}, [roof(10), roof(180), [ODD, { sides: 4, ref: translation([1, 11, 0]) }]]]),
  geom,
);
const VOLUME = 6000 + 0.375;

const chunks = (items, size) =>
  Array.from({ length: items.length / size }, (_, i) => items.slice(i * size, (i + 1) * size));
const extent = (triangles) =>
  [0, 1, 2].map((axis) => [Math.min, Math.max].map((f) => f(...triangles.flat().map((p) => p[axis])) + 0));
const parseXml = (text) =>
  new DOMParser({ onError: (_, message) => expect.fail(message) }).parseFromString(text, "text/xml");

function meshesIn(scene) {
  const meshes = [];
  scene.traverse((child) => child.isMesh && meshes.push(child));
  return {
    meshes,
    triangles: meshes.flatMap(({ geometry }) => chunks(chunks([...geometry.attributes.position.array], 3), 3)),
  };
}

test("OBJ reads back with Z up, and finds its materials", () => {
  const [obj, mtl] = exportModel(instance, "obj", "my street #1");
  const scene = new OBJLoader().parse(obj.text);
  const { meshes, triangles } = meshesIn(scene);
  expect([obj.name, scene.materialLibraries]).toEqual(["my street #1.obj", [mtl.name]]);
  expect(meshes.map(({ name }) => name)).toEqual(["gable_roof_1", "gable_roof_2", "_1_Tur_b_amp__3"]);
  expect(triangles).toHaveLength(trianglesOf(instance).length);
  expect(volumeOf(triangles)).toBeCloseTo(VOLUME, 3);
  expect(extent(triangles).flat()).toEqual([0, 100, 10, 200, 0, 3]);
  expect([...meshes[1].geometry.attributes.normal.array.slice(-3)]).toEqual([0, 0, -1]);
  expect(new MTLLoader().parse(mtl.text, "").create(meshes[2].material.name).color.getHexString()).toBe("102030");
});

test("VRML reads back with Y up", () => {
  const { meshes, triangles } = meshesIn(new VRMLLoader().parse(exportModel(instance, "wrl", 'a "b" }')[0].text, ""));
  expect(volumeOf(triangles)).toBeCloseTo(VOLUME, 3);
  expect(extent(triangles).flat()).toEqual([0, 100, 0, 3, -200, -10]);
  expect([0, 3, 6].map((index) => meshes[index].material.color.getHexString())).toEqual(["b5533c", "b5533c", "102030"]);
});

test("X3D reads back with Y up, in metres", () => {
  const page = parseXml(exportModel(instance, "x3d", "<a> & b", { metresPerUnit: 0.1 })[0].text);
  const all = (tag) => [...page.getElementsByTagName(tag)];
  const numbers = (element, name) =>
    element
      .getAttribute(name)
      .split(/[\s,]+/)
      .map(Number);
  const triangles = all("IndexedFaceSet").flatMap((set) => {
    const points = chunks(numbers(set.getElementsByTagName("Coordinate")[0], "point"), 3);
    return chunks(numbers(set, "coordIndex"), 4).map((face) => face.slice(0, 3).map((index) => points[index]));
  });
  expect(volumeOf(triangles)).toBeCloseTo(VOLUME / 1000, 6);
  expect(extent(triangles).flat()).toEqual([0, 10, 0, 0.3, -20, -1]);
  expect(all("meta")[0].getAttribute("content")).toBe("<a> & b");
  const names = (attribute) => all("Appearance").flatMap((element) => element.getAttribute(attribute) || []);
  expect(names("USE")).toEqual(names("DEF").slice(0, 3));
});

test("KML stands at its anchor, with holes, colours and labels", () => {
  const { features } = kml(parseXml(exportModel(instance, "kml", "a", { anchor: readAnchor("60, 10, 500") })[0].text));
  const places = features.flatMap(({ geometry }) =>
    (geometry.geometries ?? [geometry]).flatMap(({ coordinates }) => coordinates),
  );
  const [east, north, up] = extent(places);
  // At 60° north, a degree of longitude is 55,800 m long and one of latitude 111,412 m.
  expect((east[1] - 10) * 55_800).toBeCloseTo(100, 2);
  expect((north[1] - 60) * 111_412).toBeCloseTo(200, 2);
  expect(up).toEqual([500, 503]);
  const tube = features.at(-1);
  expect(tube.properties).toMatchObject({ name: ODD, fill: "#102030" });
  expect(tube.geometry.geometries[0].coordinates.map(({ length }) => length)).toEqual([5, 5]);
});

test.each(["", "52", "52,5 13,4", "91, 0", "0, 181", "a, b", "0x10, 1"])("the anchor '%s' is refused", (text) =>
  expect(() => readAnchor(text)).toThrow("expected a latitude"),
);

test("an anchor may be pasted from a map", () => {
  expect(readAnchor(" −33.85°  151.21° ")).toEqual({ latitude: -33.85, longitude: 151.21 });
});

test.each(Object.keys(MODEL_FORMATS))("an empty model is a %s file too", (format) => {
  expect(exportModel({ ...instance, rings: [] }, format, "none")[0].text).toMatch(/^(#|<\?xml)/);
});
