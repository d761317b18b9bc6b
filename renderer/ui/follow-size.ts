import type { Core } from "cytoscape";

/** When a graph's panel changes its size, what was in the middle stays there, and grows or shrinks with the height. */
export function followSize(cy: Core): void {
  let [width, height] = [cy.width(), cy.height()];
  cy.on("resize", () => {
    const [wide, high] = [cy.width(), cy.height()];
    if (wide * high === 0) return;
    cy.panBy({ x: (wide - width) / 2, y: (high - height) / 2 });
    if (height > 0) cy.zoom({ level: (cy.zoom() * high) / height, renderedPosition: { x: wide / 2, y: high / 2 } });
    [width, height] = [wide, high];
  });
}
