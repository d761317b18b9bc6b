import { writeTecRep } from "../core/tecrep/write";
import { print } from "./output";
import { readGraph } from "./read-part";

export async function printGraph(file: string): Promise<void> {
  const { graph, warnings } = await readGraph(file);
  for (const warning of warnings) console.error(`${file}: ${warning}`);
  await print(writeTecRep(graph));
}
