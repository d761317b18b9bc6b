import { type Entity, unlessDamaged } from "./entity";
import type { Exchange } from "./exchange";
import { byAttribute } from "./relations";

const NAMED_COLOURS = new Map([
  ["red", "#ff0000"],
  ["green", "#00ff00"],
  ["blue", "#0000ff"],
  ["yellow", "#ffff00"],
  ["magenta", "#ff00ff"],
  ["cyan", "#00ffff"],
  ["black", "#000000"],
  ["white", "#ffffff"],
]);

/** The way from a style to the colour of a surface: for each type on it, the attribute that leads on. */
const TOWARD_COLOUR = new Map([
  ["PRESENTATION_STYLE_ASSIGNMENT", 0],
  ["SURFACE_STYLE_USAGE", 1],
  ["SURFACE_SIDE_STYLE", 1],
  ["SURFACE_STYLE_FILL_AREA", 0],
  ["FILL_AREA_STYLE", 1],
  ["FILL_AREA_STYLE_COLOUR", 1],
  ["SURFACE_STYLE_RENDERING", 1],
  ["SURFACE_STYLE_RENDERING_WITH_PROPERTIES", 1],
]);
const COLOURED = /_BREP$|^BREP_|_SHELL$|SURFACE_MODEL$|^ADVANCED_FACE$|^FACE_SURFACE$|SHAPE_REPRESENTATION$/;

function plainColour(colour: Entity): string | undefined {
  if (colour.type === "DRAUGHTING_PRE_DEFINED_COLOUR") return NAMED_COLOURS.get(colour.text(0).toLowerCase());
  if (colour.type !== "COLOUR_RGB") return undefined;
  const levels = [1, 2, 3].map((index) => Math.round(255 * Math.min(1, Math.max(0, colour.number(index)))));
  return `#${levels.map((level) => level.toString(16).padStart(2, "0")).join("")}`;
}

/** The colours of solids, shells, faces and representations, by their entities' numbers. */
export function coloursOf(exchange: Exchange): Map<number, string> {
  const ofStyle = new Map<number, string | undefined>();
  const firstOf = (styles: number[], depth: number): string | undefined => {
    for (const id of styles) {
      if (!ofStyle.has(id) && depth <= TOWARD_COLOUR.size) {
        ofStyle.set(id, undefined);
        const onward = TOWARD_COLOUR.get(exchange.typeOf(id) ?? "");
        const read = () =>
          onward === undefined ? plainColour(exchange.get(id)) : firstOf(exchange.get(id).ids(onward), depth + 1);
        ofStyle.set(id, unlessDamaged(read));
      }
      if (ofStyle.get(id)) return ofStyle.get(id);
    }
    return undefined;
  };
  const colours = new Map<number, string>();
  for (const styled of [...exchange.allSound("STYLED_ITEM"), ...exchange.allSound("OVER_RIDING_STYLED_ITEM")]) {
    const [item] = styled.ids(2);
    const colour = COLOURED.test(exchange.typeOf(item) ?? "") && firstOf(styled.ids(1), 0);
    if (colour) colours.set(item, colour);
  }
  return colours;
}

/** The names of materials, by the numbers of the product definitions that are made of them. */
export function materialsOf(exchange: Exchange): Map<number, string> {
  const materials = new Map<number, string>();
  const assign = (targets: Entity[], name: string) => {
    for (const target of targets)
      if (name) materials.set(target.type === "PRODUCT_DEFINITION_SHAPE" ? target.idAt(2) : target.id, name);
  };
  for (const designation of exchange.allSound("MATERIAL_DESIGNATION"))
    unlessDamaged(() => assign(designation.entities(1), designation.text(0)));
  const properties = exchange
    .allSound("PROPERTY_DEFINITION", "MATERIAL_PROPERTY")
    .filter((property) => [0, 1].some((index) => /^material( name)?$/i.test(property.text(index))));
  if (properties.length === 0) return materials;
  const values = byAttribute(exchange.allSound("PROPERTY_DEFINITION_REPRESENTATION"), 0);
  for (const property of properties) {
    unlessDamaged(() => {
      const items = values.of(property.id).flatMap((value) => value.entity(1).entities(1));
      const item = items.find(({ type }) => type === "DESCRIPTIVE_REPRESENTATION_ITEM");
      const name = item && [item.text(0), item.text(1)].find((text) => text && !/^material( name)?$/i.test(text));
      assign(property.entities(2), name ?? "");
    });
  }
  return materials;
}
