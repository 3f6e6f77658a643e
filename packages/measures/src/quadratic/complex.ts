// The inversion's inner loop needs only these six, on finite values: too little to take a library for.

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function times(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function over(a: Complex, b: Complex): Complex {
  const norm = b.re * b.re + b.im * b.im;
  return { re: (a.re * b.re + a.im * b.im) / norm, im: (a.im * b.re - a.re * b.im) / norm };
}

/** from + part·step */
export function along(from: Complex, part: number, step: Complex): Complex {
  return { re: from.re + part * step.re, im: from.im + part * step.im };
}

export function modulus({ re, im }: Complex): number {
  return Math.sqrt(re * re + im * im);
}

export function exp({ re, im }: Complex): Complex {
  const size = Math.exp(re);
  return { re: size * Math.cos(im), im: size * Math.sin(im) };
}

export function log(z: Complex): Complex {
  return { re: Math.log(modulus(z)), im: Math.atan2(z.im, z.re) };
}
