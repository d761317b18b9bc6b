import { spawnSync } from "node:child_process";

/** A child's own peak would count the memory of the process that started it, which Linux leaves out of VmHWM. */
const REPORT_USAGE = `import { existsSync, readFileSync } from "node:fs";
  import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
    console.error(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? maxRSS, String(userCPUTime + systemCPUTime));
  });`;

/** Runs the built `facetree`, and gives its output, time and peak memory. */
export function measureCommand(args: string[]) {
  const preload = ["--import", `data:text/javascript,${encodeURIComponent(REPORT_USAGE)}`];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...preload, "dist/cli/facetree.js", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  const [kilobytes, microseconds] = stderr.trim().split(/\s/).slice(-2).map(Number);
  return { status, stdout, stderr, seconds, cpuSeconds: microseconds / 1e6, megabytes: kilobytes / 1024 };
}
