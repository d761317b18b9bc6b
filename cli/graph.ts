import { writeTecRep } from "../core/tecrep/write";
import { readGraph } from "../node/read-part";
import { print } from "./output";

export async function printGraph(file: string): Promise<void> {
  const { graph, warnings } = await readGraph(file);
  for (const warning of warnings) console.error(`${file}: ${warning}`);
  await print(writeTecRep(graph));
}
