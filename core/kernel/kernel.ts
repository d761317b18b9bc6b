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

/** A kernel's heap never shrinks, and grows a little with every part. Past this size it is time for a new kernel. */
export const isWornOut = (kernel: Kernel): boolean => kernel.wasmMemory.buffer.byteLength > 384 * 2 ** 20;

interface KernelObject {
  delete(): void;
  Nullify?(): void;
}

/** Marks a kernel object to be freed when its scope ends, and returns it. */
export type Keep = <T extends KernelObject>(object: T) => T;

/**
 * Runs `work`, then frees all that it passed to `keep`. The bindings run no destructor for classes that are not
 * reference-counted, so shapes are emptied by hand, and other such objects are best reused.
 */
export function scoped<T>(work: (keep: Keep) => T): T {
  const kept: KernelObject[] = [];
  const free = () => {
    for (const object of kept.reverse()) {
      object.Nullify?.();
      object.delete();
    }
  };
  let crashed = false;
  try {
    return work((object) => {
      kept.push(object);
      return object;
    });
  } catch (error) {
    crashed = isCrash(error);
    throw error;
  } finally {
    if (!crashed) free();
  }
}

/** Makes something once for each kernel. */
export function perKernel<T>(make: (kernel: Kernel) => T): (kernel: Kernel) => T {
  const made = new WeakMap<Kernel, T>();
  return (kernel) => {
    const value = made.get(kernel) ?? make(kernel);
    made.set(kernel, value);
    return value;
  };
}

/** Gives the kernel, and starts another after a crash. */
export interface KernelSource {
  get(): Promise<Kernel>;
  replace(): void;
}
