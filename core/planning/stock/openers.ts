import { dot, move, negate, type Vec3 } from "../../geometry/vector";
import { isVector } from "../../lisp/builtins/vectors";
import { symbol } from "../../lisp/values";
import { BoxTree } from "../../recognition/shape/box-tree";
import { chordsThrough } from "../../recognition/volume/chords";
import type { Access } from "../refining/access";
import { actionOf } from "../refining/actions";
import type { FeatureNode } from "../refining/feature-node";
import type { Job, Way } from "../refining/refinement";
import { boxOfSolid } from "../refining/solids";

const MAX_SPOTS = 4;

/** Notes in each way the other features whose material lies between the outside and the place where its tools start. */
export function findOpeners(jobs: readonly Job[], access: Access): void {
  const nodes = [...new Set(jobs.map(({ node }) => node))];
  const cuts = nodes.flatMap((node) => node.removes.map((solid) => ({ node, solid })));
  const tree = new BoxTree(cuts, ({ solid }) => boxOfSolid(solid));
  const { size, fine } = access.body;
  for (const { node, ways } of jobs) {
    for (const way of ways) {
      const openers = new Set<FeatureNode>();
      const back = negate(way.direction);
      for (const start of startsOf(node, way, access)) {
        tree.someAlong(start, back, size, ({ node: other, solid }) => {
          if (other === node || openers.has(other)) return false;
          if (chordsThrough(solid, start, back).some(([, to]) => to > 4 * fine.sag)) openers.add(other);
          return false;
        });
      }
      way.openers = [...openers];
    }
  }
}

/** Points at the level of the mouth. A tool that turns the outside comes from the side, and has none. */
function startsOf(node: FeatureNode, way: Way, access: Access): Vec3[] {
  const [step] = way.steps;
  const action = actionOf(step, way.machine);
  if (action === "turns" || action === "plunges") return [];
  const wholes = access.sheetsOf(step.faces);
  const position = node.field(symbol("position"));
  const spots = wholes.slice(0, MAX_SPOTS).flatMap((whole) => access.spotsOf(whole).slice(0, 2));
  const points = action === "undercuts" && isVector(position) ? [position] : spots.map(({ lookout }) => lookout);
  const mouth = access.sight(way.direction).extent(wholes).low;
  return points.map((point) => move(point, way.direction, mouth - dot(point, way.direction)));
}
