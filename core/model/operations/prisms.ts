import type { Frame } from "../../kernel/modelling/frame";
import { type Outline, type Prism, roundedRectangle } from "../../kernel/modelling/sweep";
import { choice, size, sizeOrZero, type Values } from "./fields";
import { demand } from "./operation";

/** From the frame's plane down into the material. */
export function recess(name: string, frame: Frame, outline: Outline, depth: number): Prism {
  const ends: Prism["ends"] = [
    { height: 0, role: "mouth" },
    { height: -depth, role: "floor" },
  ];
  return { kind: "prism", name, frame, outline, ends };
}

/** From the frame's plane up. */
export function raised(name: string, frame: Frame, outline: Outline, height: number): Prism {
  const ends: Prism["ends"] = [
    { height: 0, role: "bottom" },
    { height, role: "top" },
  ];
  return { kind: "prism", name, frame, outline, ends };
}

export const extentField = (initial: "blind" | "through") =>
  choice("Extent", { blind: "To a depth", through: "Through all" }, initial);

export const depthField = (initial: number) => size("Depth", initial, { when: { extent: ["blind"] } });

const RECTANGLE = { when: { shape: ["rectangle"] } };

export const outlineFields = (shape: "rectangle" | "circle") => ({
  shape: choice("Shape", { rectangle: "Rectangle", circle: "Circle", hexagon: "Hexagon" }, shape),
  length: size("Length", 30, RECTANGLE),
  width: size("Width", 20, RECTANGLE),
  cornerRadius: sizeOrZero("Corner radius", 4, RECTANGLE),
  diameter: size("Diameter", 20, { when: { shape: ["circle"] } }),
  acrossFlats: size("Across flats", 17, { when: { shape: ["hexagon"] } }),
});

type OutlineValues = Values<ReturnType<typeof outlineFields>>;

export function outlineOf({ shape, length, width, cornerRadius, diameter, acrossFlats }: OutlineValues): Outline {
  if (shape === "circle") return { centre: [0, 0], radius: diameter / 2, role: "wall" };
  if (shape === "hexagon") {
    const radius = acrossFlats / Math.sqrt(3);
    return [0, 1, 2, 3, 4, 5].map((corner) => ({
      from: [radius * Math.cos((corner * Math.PI) / 3), radius * Math.sin((corner * Math.PI) / 3)],
      role: `wall-${corner + 1}`,
    }));
  }
  demand(2 * cornerRadius <= Math.min(length, width) + 1e-9, "The corner radius is more than half the shorter side.");
  return roundedRectangle(length, width, cornerRadius);
}

export function outlineSummary(values: OutlineValues, show: (length: number) => string): string {
  if (values.shape === "circle") return `⌀${show(values.diameter)}`;
  return values.shape === "hexagon"
    ? `${show(values.acrossFlats)} A/F`
    : `${show(values.length)} × ${show(values.width)}`;
}
