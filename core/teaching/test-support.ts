import type { Random } from "../geometry/random";
import type { Loader } from "../parser/grammar/sources";
import { libraryWith, reportOf, shippedText } from "../recognition/test-support";
import type { FaceGraph } from "../tecrep/graph";
import { NEW_GRAMMAR, withLesson } from "./grammar-text";
import { type Lesson, study } from "./lesson";
import { observe } from "./observe";
import { lessonText } from "./rule-text";

const shipped: Loader = (file) => {
  const text = shippedText(file);
  return text === undefined ? undefined : { file, text };
};

/** The faces that lie within a rectangle seen from above, and no lower than `floor`. */
export function facesWithin({ faces }: FaceGraph, [left, front, right, back, floor = -1]: number[]): number[] {
  return faces
    .filter(({ loops }) =>
      loops.flat().every(([x, y, z]) => x > left && x < right && y > front && y < back && z > floor),
    )
    .map(({ id }) => id);
}

export const exampleOf = (graph: FaceGraph, faces: number[]) => observe(graph, faces, "part", shipped);

export const grammarFor = (lesson: Lesson): string =>
  withLesson(NEW_GRAMMAR, "my.gg", lessonText(lesson.sort, study(lesson)));

export function foundBy(lesson: Lesson, graph: FaceGraph) {
  const { features, stats } = reportOf(graph, {
    grammar: "my",
    grammars: libraryWith({ "my.gg": grammarFor(lesson) }),
  });
  return {
    taught: features.filter(({ sort }) => sort === lesson.sort),
    others: features.filter(({ sort }) => sort !== lesson.sort).map(({ label }) => label),
    patches: stats.patches,
  };
}

/** The same part with its faces numbered in another order. */
export function shuffled(graph: FaceGraph, random: Random): FaceGraph {
  const order = graph.faces.map((face) => ({ face, key: random.next() })).sort((a, b) => a.key - b.key);
  const renamed = (id: number): number => order.findIndex(({ face }) => face.id === id) + 1;
  return {
    ...graph,
    faces: order.map(({ face }) => ({ ...face, id: renamed(face.id) })),
    neighbourhoods: graph.neighbourhoods.map((edge) => ({
      ...edge,
      faces: [renamed(edge.faces[0]), renamed(edge.faces[1])],
    })),
    groups: graph.groups.map((group) => group.map(renamed).sort((a, b) => a - b)),
  };
}
