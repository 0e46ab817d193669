import { unpackEmbedded } from "../../core/embedded.js";

const PAGE_SIZE = 65536;
const MAX_HEAP = 512 * 2 ** 20;

export function compileEmbedded(packed: string): WebAssembly.Module {
  return new WebAssembly.Module(unpackEmbedded(packed) as Uint8Array<ArrayBuffer>);
}

/** The two imports that each codec of ogv.js needs for its heap, under the names that its build gave them. */
export function heapImports(memory: () => WebAssembly.Memory): WebAssembly.ModuleImports {
  return {
    a(wanted: number): boolean {
      if (wanted >>> 0 > MAX_HEAP) return false;
      memory().grow(Math.ceil((wanted - memory().buffer.byteLength) / PAGE_SIZE));
      return true;
    },
    b(to: number, from: number, length: number): void {
      new Uint8Array(memory().buffer).copyWithin(to, from, from + length);
    },
  };
}

export interface Heap {
  memory: WebAssembly.Memory;
  malloc(size: number): number;
  free(address: number): void;
}

/** Calls a codec's function on a copy of `bytes`. Returns whether it succeeded; a trap counts as failure. */
export function callWithBytes(heap: Heap, call: (address: number, size: number) => number, bytes: Uint8Array): boolean {
  try {
    const address = heap.malloc(bytes.length + 1);
    if (address === 0) return false;
    new Uint8Array(heap.memory.buffer).set(bytes, address);
    const result = call(address, bytes.length);
    heap.free(address);
    return result !== 0;
  } catch {
    return false;
  }
}
