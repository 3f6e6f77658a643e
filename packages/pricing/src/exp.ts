const STEPS = 256;
const REACH = 4;
const TABLE = Float64Array.from({ length: 2 * REACH * STEPS + 1 }, (_, i) =>
  Math.exp(i / STEPS - REACH),
);

/**
 * Math.exp to 1e-15, in about half the time. Revaluing bonds is little else, and the compiler can
 * inline a table and a short series, where Math.exp is a call out of the loop. The kernels' `exp`
 * mirrors WebAssembly to the bit, and so never reaches 0 or Infinity, as this one does.
 */
export function exp(x: number): number {
  if (!(x > -REACH && x < REACH)) return Math.exp(x);
  const i = (x * STEPS + (REACH * STEPS + 0.5)) | 0;
  const r = x - (i / STEPS - REACH);
  return TABLE[i]! * (1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24)))));
}
