import { expect, test } from "vitest";
import { libraryWith } from "../../core/recognition/test-support";
import { isOwnFamily } from "./families";

test("every shipped family has a colour of its own", () => {
  const { sorts } = libraryWith().get("turning");
  const families = sorts.all.filter(({ directSupersorts }) => directSupersorts.includes(sorts.get("FEATURE")));
  expect(families.map(({ name }) => name).filter(isOwnFamily)).toEqual([]);
});
