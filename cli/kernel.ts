import { type Kernel, startKernel } from "../core/kernel/kernel";

let kernel: Promise<Kernel> | undefined;

/** This thread's kernel, started when it is first wanted. */
export function getKernel(): Promise<Kernel> {
  kernel ??= startKernel();
  return kernel;
}

/** Lets go of the kernel and all its memory. The next `getKernel` starts another. */
export function discardKernel(): void {
  kernel = undefined;
}
