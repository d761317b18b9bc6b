import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "../input/errors";
import { readDocument, writeDocument } from "./document";
import * as edits from "./edits";
import { newStep } from "./steps";
import { commit, redo, startTimeline, undo } from "./undo";

const frozen = readFileSync(new URL("fixtures/version-1.facetree", import.meta.url), "utf8");
const read = (text, encoding = "utf8") => readDocument("part.facetree", Buffer.from(text, encoding));
const example = read(frozen);
const ids = (document) => document.steps.map(({ id }) => id);

describe("a document", () => {
  test("of version 1 is read, with initial values for the fields that it leaves out", () => {
    expect(ids(example)).toEqual(["block1", "hole1", "mirror1", "chamfer1", "pocket1"]);
    expect(example.steps[1]).toMatchObject({ y: "width / 2", diameter: 10, extent: "through", mouth: "plain" });
  });

  test("reads alike however it was saved", () => {
    const text = frozen.replace("Frozen", "Größe");
    for (const variant of [read(`\ufeff${text}`), read(`\ufeff${text}`, "utf16le"), read(text, "latin1")]) {
      expect(variant).toEqual(read(text.replaceAll("\n", "\r\n")));
    }
  });

  test("comes back as it was written, whatever the user's text", () => {
    const property = fc.property(
      fc.string({ unit: "binary" }),
      fc.double({ noNaN: true, min: 1, max: 1e4 }),
      (text, depth) => {
        const document = edits.changeStep(
          { ...example, name: text },
          { ...example.steps[1], name: `${text}\n  x`, depth },
        );
        expect(read(writeDocument(document))).toEqual(document);
      },
    );
    fc.assert(property, { seed: 1 });
  });

  test.each([
    ["newer-version", frozen.replace("document/1", "document/3"), "version 3"],
    ["wrong-format", '{"name": "a package"}', "not a Facetree document"],
    ["wrong-format", "ISO-10303-21;", "not a Facetree document"],
    ["empty", " ", "empty"],
    ["syntax", frozen.slice(0, frozen.indexOf('"length"')), "part.facetree:9"],
    ["damaged", frozen.replace('"diameter": 10', '"diameter": []'), "steps › no. 2 › diameter"],
    ["damaged", frozen.replace('"diameter"', '"diamter"'), "diamter"],
    ["damaged", frozen.replace('"type": "mirror"', '"type": "loft"'), "steps › no. 3 › type"],
    ["damaged", frozen.replace('"id": "mirror1"', '"id": "hole1"'), 'two steps have the id "hole1"'],
    ["damaged", frozen.replace(/.*"type": "block".*\n/, ""), "the first step"],
  ])("is refused as %s (%#)", (code, text, reason) => {
    expect(() => read(text)).toThrow(expect.objectContaining({ code, message: expect.stringContaining(reason) }));
  });

  test("with any piece missing is read or refused by name", () => {
    const property = fc.property(fc.nat(frozen.length), fc.nat(30), (start, length) => {
      try {
        return read(frozen.slice(0, start) + frozen.slice(start + length)).steps.length > 0;
      } catch (error) {
        return error instanceof InputError && error.message.startsWith("part.facetree");
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("an estimate", () => {
  const text = readFileSync(new URL("fixtures/version-2-estimate.facetree", import.meta.url), "utf8");

  test("of version 1 is read whole, and needs a document of version 2", () => {
    const { estimate } = read(text);
    expect(estimate).toEqual(JSON.parse(text).estimate);
    const written = writeDocument(edits.setEstimate(example, estimate));
    expect(written).toContain("facetree-document/2");
    expect(read(written)).toEqual({ ...example, estimate });
  });

  test("that decides nothing is not saved", () => {
    expect(writeDocument(edits.setEstimate(example, { version: 1, shop: "Ours" }))).toBe(writeDocument(example));
  });

  test.each([
    ['"version": 1', '"version": 2', "estimate › version: this Facetree reads estimates of version 1"],
    ['"minutes": 4', '"minutes": -4', "estimate › changes › no. 1 › minutes"],
    ['"quantity": 20', '"quantity": 0', "estimate › quantity"],
  ])("is refused with the place of its fault (%#)", (sound, faulty, reason) => {
    expect(() => read(text.replace(sound, faulty))).toThrow(reason);
  });
});

describe("edits", () => {
  test("add a step at the rollback mark", () => {
    const step = newStep("hole", { face: "block1/top" }, example.steps);
    const document = edits.addStep(edits.rollBack(example, "hole1"), step);
    expect(ids(document).slice(1, 4)).toEqual(["hole1", "hole2", "mirror1"]);
    expect(edits.builtSteps(document)).toBe(3);
    expect(edits.builtSteps(edits.deleteStep(document, "hole2"))).toBe(2);
  });

  test("never give a new step the id of a deleted one that is still referred to", () => {
    expect(newStep("hole", {}, edits.deleteStep(example, "hole1").steps).id).toBe("hole2");
  });

  test("reorder steps, but keep the start first", () => {
    expect(ids(edits.moveStep(example, "chamfer1", 1))).toEqual(["block1", "chamfer1", "hole1", "mirror1", "pocket1"]);
    expect(() => edits.moveStep(example, "hole1", 0)).toThrow(edits.EditError);
    expect(() => edits.deleteStep(example, "block1")).toThrow(edits.EditError);
    expect(() => edits.suppressStep(example, "block1", true)).toThrow(edits.EditError);
  });

  test("refuse what could not be read again", () => {
    expect(() => edits.addStep(example, newStep("hole", {}, example.steps))).toThrow("face");
    expect(() => edits.setParameter(example, { name: "in", value: 1 })).toThrow("cannot be a name");
  });

  test("rename a parameter wherever it is used", () => {
    const { parameters, steps } = edits.renameParameter(example, "WIDTH", "jaw");
    expect(parameters).toEqual([{ name: "jaw", value: "2 in", comment: "Across the jaws" }]);
    expect([steps[0].length, steps[1].y, steps[3].width]).toEqual(["jaw * 2", "jaw / 2", 2]);
  });

  test("are undone and redone, and a new edit ends the redoing", () => {
    const shorter = edits.deleteStep(example, "pocket1");
    const timeline = commit(startTimeline(example), shorter);
    expect(undo(undo(timeline)).present).toBe(example);
    expect(redo(redo(undo(timeline))).present).toBe(shorter);
    expect(commit(undo(timeline), edits.rollBack(example, "hole1")).future).toEqual([]);
  });
});

test("a new step among inches starts with round lengths, and the same counts and angles", () => {
  expect(newStep("block", {}, [], "in")).toMatchObject({ length: "4 in", width: "2.375 in", height: "1.1875 in" });
  expect(newStep("hole", { depth: 3 }, [], "in")).toMatchObject({ x: 0, depth: 3, pointAngle: 118 });
  expect(newStep("shaft", {}, [], "in").sections[1]).toEqual({ diameter: "1.25 in", length: "2 in", endDiameter: 0 });
});
