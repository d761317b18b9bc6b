import { execFileSync } from "node:child_process";

/** The tests run what is in dist, so it has to be current. */
export default function build(): void {
  execFileSync(process.execPath, ["scripts/build.js"], { stdio: "inherit" });
}
