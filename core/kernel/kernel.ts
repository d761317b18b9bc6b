import type { OpenCascadeInstance } from "replicad-opencascadejs";

/** Open CASCADE, running as WebAssembly. */
export type Kernel = OpenCascadeInstance;

export interface KernelOptions {
  /** Where the `.wasm` file is. Without it or `wasm`, it is looked for beside the kernel's script. */
  wasmUrl?: string;
  /** The `.wasm` file, compiled. */
  wasm?: WebAssembly.Module;
}

const listeners = new WeakMap<Kernel, (line: string) => void>();

/** Starts a kernel of its own, which prints nothing. */
export async function startKernel({ wasmUrl, wasm }: KernelOptions = {}): Promise<Kernel> {
  const { default: start } = await import("replicad-opencascadejs");
  let kernel: Kernel | undefined;
  const print = (line: string) => kernel && listeners.get(kernel)?.(line);
  const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) =>
    wasm && done(new WebAssembly.Instance(wasm, imports));
  kernel = await start({
    print,
    printErr: print,
    ...(wasmUrl && { locateFile: () => wasmUrl }),
    ...(wasm && { instantiateWasm }),
  });
  return kernel;
}

/** Runs `work`, and hands what the kernel says meanwhile to `listener`. */
export function overhear<T>(kernel: Kernel, listener: (line: string) => void, work: () => T): T {
  listeners.set(kernel, listener);
  try {
    return work();
  } finally {
    listeners.delete(kernel);
  }
}

/** Whether the kernel itself has failed, and must not be used again. Its ordinary exceptions do it no harm. */
export function isCrash(error: unknown): boolean {
  return (
    error instanceof WebAssembly.RuntimeError ||
    error instanceof RangeError ||
    (typeof error === "object" && error !== null && "name" in error && error.name === "ExitStatus")
  );
}

/** Whether this is one of the kernel's ordinary exceptions, which are no `Error`s. */
export const isKernelException = (error: unknown): boolean =>
  Object.prototype.toString.call(error) === "[object WebAssembly.Exception]";

/** The result of `work`, or undefined if the kernel gives up on it. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isKernelException(error)) return undefined;
    throw error;
  }
}

/** Marks a kernel object to be freed when its scope ends, and returns it. */
export type Keep = <T extends { delete(): void }>(object: T) => T;

/** Runs `work`, then frees all that it passed to `keep`. The kernel frees nothing by itself. */
export function scoped<T>(work: (keep: Keep) => T): T {
  const kept: { delete(): void }[] = [];
  try {
    return work((object) => {
      kept.push(object);
      return object;
    });
  } finally {
    for (const object of kept.reverse()) object.delete();
  }
}
