// What an estimate adds to a plan.
import type { Report } from "../recognition/report";

/** Which of its feature's operations of one kind an operation is, and the tool that the planner gave it. */
export interface Turn {
  nth: number;
  of: number;
  tool: string;
  /** Whether another of them has the same tool. */
  twin?: true;
}

/** On an operation that the estimator has changed. */
export interface Changed {
  /** Its place in the estimate's `changes`. */
  entry: number;
  /** What the planner had, for whichever was replaced. */
  tool?: string;
  minutes?: number;
}

/** One decision of the estimator's, or several like ones, in words. */
export interface Decision {
  kind: "requirement" | "rate" | "change" | "dropped" | "added" | "omitted" | "choice" | "partMaterial";
  text: string;
  /** Why it is not applied. Undefined while it is. */
  lost?: string;
  body?: number;
  features: string[];
  /** Its places in the estimate's list of that kind, or its key among the rates; of a choice, the estimate's field. */
  entries: (number | string)[];
}

/** Work that the estimator has added to a part. */
export interface AddedWork {
  entry: number;
  body: number;
  name: string;
  isOutside: boolean;
  /** In the shop, for one piece. */
  minutes: number;
  costs: { batch: number; piece: number };
}

export interface Revision {
  decisions: Decision[];
  added: AddedWork[];
  /** The bodies that are not quoted, and so are not in the plan. */
  omitted: number[];
  /** The bodies that are not of the plan's material. */
  materials: { body: number; id: string; name: string }[];
  /** The rates of the machines and the prices of the materials that the plan uses. */
  rates: { name: string; value: number; unit: string }[];
}

/** A name for each body that is no repeat of another. No two are the same, so an estimate can refer to them. */
export function partNames({ bodies }: Pick<Report, "bodies">): Map<number, string> {
  const seen = new Map<string, number>();
  return new Map(
    bodies
      .filter(({ repeats }) => repeats === undefined)
      .map(({ id, name: given }) => {
        const name = given || `Body ${id}`;
        const number = (seen.get(name) ?? 0) + 1;
        seen.set(name, number);
        return [id, number > 1 ? `${name} (${number})` : name];
      }),
  );
}
