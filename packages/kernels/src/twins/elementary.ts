// Libraries differ in the last bit of exp and log. These use only arithmetic, as c/elementary.h does,
// so that every build of the kernels gets the same bits.

const DOUBLINGS_MAX = 1010;
const DOUBLINGS = Float64Array.from(
  { length: 2 * DOUBLINGS_MAX + 1 },
  (_, k) => 2 ** (k - DOUBLINGS_MAX),
);

/** A double this large has no fraction, so adding it and taking it off again rounds. */
const ROUNDER = 1.5 * 2 ** 52;

/** 2^doublings × e^r, where r is small enough for Taylor's series to r¹³. It is flat beyond ±700. */
export function exp(argument: number): number {
  const x = Math.min(Math.max(argument, -700), 700);
  const doublings = x * 1.4426950408889634 + ROUNDER - ROUNDER;
  // ln 2 in two parts, the first so short that its product is exact.
  const r = x - doublings * 0.6931471803691238 - doublings * 1.9082149292705877e-10;
  // Three short chains of terms, which a processor works on together.
  const r2 = r * r;
  const r4 = r2 * r2;
  const low = 1 / 2 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120));
  const middle = 1 / 720 + r * (1 / 5040) + r2 * (1 / 40320 + r * (1 / 362880));
  const high = 1 / 3628800 + r * (1 / 39916800) + r2 * (1 / 479001600 + r * (1 / 6227020800));
  const power = DOUBLINGS[(doublings | 0) + DOUBLINGS_MAX]!;
  return power * (1 + (r + r2 * (low + r4 * (middle + r4 * high))));
}

const BITS = new DataView(new ArrayBuffer(8));

/** For x above 0: x is 2^exponent × a mantissa within √2 of 1, whose logarithm is 2·artanh(f). */
export function log(x: number): number {
  BITS.setFloat64(0, x);
  const high = BITS.getUint32(0);
  const exponent = ((high + 0x95f62) >>> 20) - 1023;
  BITS.setUint32(0, high - (exponent << 20));
  const mantissa = BITS.getFloat64(0);

  const f = (mantissa - 1) / (mantissa + 1);
  const g = f * f;
  let series = ((2 / 19) * g + 2 / 17) * g + 2 / 15;
  series = ((series * g + 2 / 13) * g + 2 / 11) * g + 2 / 9;
  series = (((series * g + 2 / 7) * g + 2 / 5) * g + 2 / 3) * g + 2;
  return exponent * 0.6931471805599453 + f * series;
}
