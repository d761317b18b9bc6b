import { defineConfig } from "vitest/config";

const ALL = ["{core,cli,electron,node,renderer,scripts}/**/*.test.{ts,tsx}"];

/** These start many processes or build many solids. `npm test` leaves them to `npm run test:slow`. */
const SLOW = [
  "cli/{build,convert,commands,generate,inputs,parse,quote,tutorial}.test.ts",
  "core/conversion/convert.test.ts",
  "core/comparison/*.test.ts",
  "core/generation/workpiece/{sheet-part,workpiece}.test.ts",
  "core/input/fuzz.test.ts",
  "core/model/intent/*.test.ts",
  "core/model/{operations,direct/edit}.test.ts",
  "core/planning/{planner/planner,planner/rules,shop/shop,stock/blanks,stock/stock}.test.ts",
  "core/planning/sheet/sheet.test.ts",
  "core/recognition/{sheet,teeth,threads,volumes}.test.ts",
  "core/rewriting/detailing/levels.test.ts",
  "core/sheet/dxf.test.ts",
  "core/step/{differential,forms}.test.ts",
  "core/tecrep/triangulate.test.ts",
  "renderer/sheet/folded-mesh.test.ts",
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "quick", include: ALL, exclude: SLOW } },
      { extends: true, test: { name: "slow", include: SLOW } },
    ],
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
