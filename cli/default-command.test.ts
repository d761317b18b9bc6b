import { expect, test } from "vitest";
import { withDefaultCommand } from "./default-command";

const meant = (line, atTerminal = false) =>
  withDefaultCommand(line.split(" ").filter(Boolean), ["open", "recognize"], atTerminal).join(" ");

test.each(["part.STEP", "parts/plate --browser", "LICENSE", "--browser", "--port=8000 a.stp"])(
  "%s opens the app",
  (line) => expect(meant(line)).toBe(`open ${line}`),
);

test.each(["open a.step", "recognize a.step", "recognise a.step", "help open", "--help", "--version", "core"])(
  "%s is left as it is",
  (line) => expect(meant(line, true)).toBe(line),
);

test("no arguments open the app only for a person", () => {
  expect([meant("", true), meant("", false)]).toEqual(["open", ""]);
});
