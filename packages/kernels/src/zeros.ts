const SLAB_BYTES = 65_536;
/** An array keeps its whole slab alive, so only these short ones share. */
const SHARED_BYTES_MAX = SLAB_BYTES / 4;

let slab = new ArrayBuffer(0);
let used = 0;

/** `new Float64Array(length)`, several times faster: short ones share a buffer, as Node's `Buffer`s do. */
export function zeros(length: number): Float64Array {
  const bytes = 8 * length;
  if (bytes > SHARED_BYTES_MAX) return new Float64Array(length);
  if (used + bytes > slab.byteLength) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  used += bytes;
  return new Float64Array(slab, used - bytes, length);
}
