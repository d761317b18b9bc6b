import type { Product } from "../tecrep/product";
import type { Report } from "./report";

/** Adds what the file says besides the shape. */
export function addProduct(report: Report, product: Product | undefined): void {
  if (!product) return;
  for (const body of report.bodies) Object.assign(body, product.bodies[body.id - 1]);
  for (const { colour, faces } of product.paint) for (const id of faces) report.faces[id - 1].colour = colour;
  report.parts = product.parts;
  report.products = product.roots;
  report.pmi = product.pmi;
  if (product.generalTolerance) report.generalTolerance = product.generalTolerance;
}
