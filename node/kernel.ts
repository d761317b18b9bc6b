import { setFlagsFromString } from "node:v8";
import { InputError } from "../core/input/errors";
import { isWornOut, type Kernel, type KernelSource, startKernel } from "../core/kernel/kernel";
import { KERNEL_CRASH } from "../core/kernel/step-part";

// Optimizing the kernel's huge functions takes seconds of another core, which Node waits for before it exits, and it
// wins back only a tenth of the time of a long run.
setFlagsFromString("--no-wasm-dynamic-tiering");
setFlagsFromString("--no-wasm-tier-up");

let kernel: Promise<Kernel> | undefined;

/** This thread's kernel, started when it is first wanted. */
export function getKernel(): Promise<Kernel> {
  kernel ??= startKernel();
  return kernel;
}

/** For work that goes on with a new kernel after a crash. */
export const kernels: KernelSource = {
  async get() {
    if (kernel && isWornOut(await kernel)) kernel = undefined;
    return getKernel();
  },
  replace() {
    kernel = undefined;
  },
};

/** Runs one job. If the kernel crashes on it or has grown too large, the next job gets a new one. */
export async function withKernel<T>(job: (getKernel: () => Promise<Kernel>) => Promise<T>): Promise<T> {
  try {
    return await job(getKernel);
  } catch (error) {
    if (error instanceof InputError && error.code === KERNEL_CRASH) kernel = undefined;
    throw error;
  } finally {
    if (kernel && isWornOut(await kernel)) kernel = undefined;
  }
}
