import { exp } from '../exp.ts';

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

export function normalDensity(x: number): number {
  return exp(-0.5 * x * x) / ROOT_TWO_PI;
}

/** Revaluing options is little else, and this is over three times as fast as a library's erfc. */
export function normalCdf(x: number): number {
  const tail = upperTail(Math.abs(x));
  return x > 0 ? 1 - tail : tail;
}

/** Hart's (1968) rational approximation, and beyond its range a continued fraction. */
function upperTail(x: number): number {
  if (x > 7.07) return normalDensity(x) / (x + 1 / (x + 2 / (x + 3 / (x + 4 / (x + 0.65)))));
  let top = 0.0352624965998911 * x + 0.700383064443688;
  top = (top * x + 6.37396220353165) * x + 33.912866078383;
  top = (top * x + 112.079291497871) * x + 221.213596169931;
  top = top * x + 220.206867912376;
  let bottom = 0.0883883476483184 * x + 1.75566716318264;
  bottom = (bottom * x + 16.064177579207) * x + 86.7807322029461;
  bottom = (bottom * x + 296.564248779674) * x + 637.333633378831;
  bottom = (bottom * x + 793.826512519948) * x + 440.413735824752;
  return (exp(-0.5 * x * x) * top) / bottom;
}
