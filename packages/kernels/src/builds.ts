// The builds of c/kernels.c, and the choice among them. All give the same bits.
import { InputError } from '@tailrace/basics';
import { ADDON_FOLDER, ADDONS, FIRST_ADDRESS, WEB_ASSEMBLY } from '#binary';
import type { Kernels } from './signatures.ts';

export { FIRST_ADDRESS };

/** The lanes of the widest build, as in c/lanes.h. */
export const LANES_MAX = 8;

const PAGE_BYTES = 65_536;

interface Memory {
  readonly buffer: ArrayBuffer;
}

export interface Build {
  /** Such as `native AVX2` or `WebAssembly`. */
  readonly name: string;
  kernelsOn(memory: Memory): Kernels;
}

/** The kernels, and two views of the memory that they work on. */
export interface Instance {
  readonly kernels: Kernels;
  readonly doubles: Float64Array<ArrayBuffer>;
  readonly integers: Int32Array<ArrayBuffer>;
}

/** As c/addon.h exports it. */
interface Addon {
  readonly lanesSupported: number;
  kernelsOn(buffer: ArrayBuffer): Kernels;
}

// Node's types leave WebAssembly to the browser's.
declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Memory;
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

/**
 * The kernels on a new memory of zeros, with `bytes` to use from `FIRST_ADDRESS` on. A page costs
 * nothing until it is written. For more room make another: growing a memory would detach its buffer,
 * and V8 then halves the speed of every typed array in the process.
 */
export function instantiate(bytes: number, build: Build = runningBuild()): Instance {
  const memory = new WebAssembly.Memory({
    initial: Math.ceil((FIRST_ADDRESS + bytes) / PAGE_BYTES),
  });
  return {
    kernels: build.kernelsOn(memory),
    doubles: new Float64Array(memory.buffer),
    integers: new Int32Array(memory.buffer),
  };
}

/** Rounds a count of doubles up to whole vectors of every build. */
export function padded(count: number): number {
  return (count + LANES_MAX - 1) & -LANES_MAX;
}

let running: Build | undefined;

/** The widest native build that loads, or else WebAssembly. `TAILRACE_KERNELS=wasm` forces WebAssembly. */
export function runningBuild(): Build {
  return (running ??= chooseBuild(process.env.TAILRACE_KERNELS));
}

function chooseBuild(wanted: string | undefined): Build {
  if (wanted === 'wasm') return webAssemblyBuild();
  if (wanted) throw new InputError(`TAILRACE_KERNELS must be wasm or unset, but it is "${wanted}"`);
  return nativeBuilds().at(-1) ?? webAssemblyBuild();
}

export function webAssemblyBuild(): Build {
  const module = new WebAssembly.Module(Buffer.from(WEB_ASSEMBLY, 'base64'));
  return {
    name: 'WebAssembly',
    kernelsOn: (memory) => new WebAssembly.Instance(module, { env: { memory } }).exports,
  };
}

/** The native builds that this machine can run, narrowest first. Another machine may have made them. */
export function nativeBuilds(): Build[] {
  // The dashboard's bundle passes through this package, and could not resolve an import from Node.
  const load = process.getBuiltinModule('node:module').createRequire(import.meta.url);
  const { fileURLToPath } = process.getBuiltinModule('node:url');
  const builds: Build[] = [];
  // Loading a build that is too wide would crash the process, so the narrowest is asked first.
  let lanesSupported = Infinity;
  for (const { name, lanes, platform, arch, file } of ADDONS) {
    if (platform !== process.platform || arch !== process.arch || lanes > lanesSupported) break;
    let addon: Addon;
    try {
      addon = load(fileURLToPath(new URL(file, ADDON_FOLDER))) as Addon;
    } catch {
      // Made for another C library, left behind by a bundler, or forbidden by `--no-addons`.
      break;
    }
    lanesSupported = addon.lanesSupported;
    builds.push({ name: `native ${name}`, kernelsOn: ({ buffer }) => addon.kernelsOn(buffer) });
  }
  return builds;
}
