// Orders plates and joints into a tree of flanges and bends, from the base outward.
import type { Vec3 } from "../../geometry/vector";
import { areInLine, type Joint, reversed, type Skins } from "./joints";
import { areaOfFaces } from "./shell";
import type { Landing, Pieces } from "./skins";

export interface TreeFlange extends Skins {
  normal: Vec3;
  bend: number | null;
}

export interface TreeBend extends Joint {
  from: number;
  to: number;
  /** It runs into a flange that is laid out already, and so is given an empty one. */
  closesLoop: boolean;
}

export interface Tree {
  flanges: TreeFlange[];
  bends: TreeBend[];
}

/** Sets of things that have been said to be one. */
class Classes {
  private readonly above = new Map<unknown, unknown>();

  of(item: unknown): unknown {
    let top = item;
    while (this.above.has(top)) top = this.above.get(top);
    if (top !== item) this.above.set(item, top);
    return top;
  }

  join(a: unknown, b: unknown): void {
    if (this.of(a) !== this.of(b)) this.above.set(this.of(a), this.of(b));
  }
}

/** A joint as it is entered from one flange, and the flange at its far end. */
interface Way {
  source: Joint;
  joint: Joint;
  far: unknown;
}

const joined = (all: readonly Skins[]): Skins => ({
  top: [...new Set(all.flatMap(({ top }) => top))],
  bottom: [...new Set(all.flatMap(({ bottom }) => bottom))],
});

export function treeOf({ plates, joints, links }: Pieces, slack: number): Tree {
  const classes = new Classes();
  const ends = new Map(joints.map((joint) => [joint, [{}, {}]]));
  const tokenOf = (landing: Landing): unknown =>
    "plate" in landing ? landing.plate : ends.get(landing.joint)?.[landing.end];
  for (const [a, b] of links) classes.join(tokenOf(a), tokenOf(b));

  /** Gives nothing when it has found two flanges to be one, as either side of a window across two bends. */
  const attempt = (): Tree | undefined => {
    const ways = new Map<unknown, Way[]>();
    for (const joint of joints) {
      const [first, second] = ends.get(joint)?.map((end) => classes.of(end)) ?? [];
      for (const [near, way] of [
        [first, { source: joint, joint, far: second }],
        [second, { source: joint, joint: reversed(joint), far: first }],
      ] as const)
        ways.get(near)?.push(way) ?? ways.set(near, [way]);
    }
    const platesOf = new Map<unknown, typeof plates>();
    for (const plate of plates)
      platesOf.get(classes.of(plate))?.push(plate) ?? platesOf.set(classes.of(plate), [plate]);
    const tree: Tree = { flanges: [], bends: [] };
    const tokens: unknown[] = [];
    const add = (token: unknown, normal: Vec3, bend: number | null): number => {
      tokens.push(token);
      return tree.flanges.push({ ...joined(platesOf.get(token) ?? []), normal, bend }) - 1;
    };
    const areaOf = (token: unknown): number => areaOfFaces(joined(platesOf.get(token) ?? []).top);
    const [base] = [...platesOf.keys(), ...ways.keys()].sort((a, b) => Math.round(1e3 * (areaOf(b) - areaOf(a))));
    add(base, platesOf.get(base)?.[0].normal ?? ways.get(base)?.[0].joint.normals[0] ?? [0, 0, 1], null);
    const crossed = new Set<Joint>();
    for (const [from, token] of tokens.entries()) {
      for (const { source, joint, far } of ways.get(token) ?? []) {
        if (crossed.has(source)) continue;
        crossed.add(source);
        const to = tokens.indexOf(far);
        const twin = to < 0 ? undefined : tree.bends.find((bend) => bend.to === to && areInLine(bend, joint, slack));
        if (twin && twin.from !== from) return void classes.join(token, tokens[twin.from]);
        if (twin) Object.assign(twin, joined([twin, joint]));
        else {
          const carried = add(to < 0 ? far : {}, joint.normals[1], tree.bends.length);
          tree.bends.push({ ...joint, from, to: carried, closesLoop: to >= 0 });
        }
      }
    }
    return tree;
  };
  for (;;) {
    const tree = attempt();
    if (tree) return tree;
  }
}
