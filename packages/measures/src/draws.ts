import chiSquare from '@stdlib/random-base-chisquare';
import ziggurat from '@stdlib/random-base-improved-ziggurat';
import mersenneTwister from '@stdlib/random-base-mt19937';

export interface Draws {
  /** In [0, 1). */
  readonly uniform: () => number;
  readonly normal: () => number;
  readonly chiSquare: (nu: number) => number;
}

/**
 * Random numbers that depend on the seed and the stream's name alone. Each kind has a Mersenne
 * Twister to itself, so the normals stay the same whether or not chi-squares are drawn among them.
 *
 * @example
 * const { normal, chiSquare } = seededDraws(1, 'SPX');
 * const unitStudent = normal() * Math.sqrt((nu - 2) / chiSquare(nu));
 */
export function seededDraws(seed: number, stream: string): Draws {
  // The whole name is the key, so two streams cannot collide as their hashes might.
  const keyed = (kind: string): { seed: Uint32Array } => ({
    seed: Uint32Array.from(JSON.stringify([kind, seed, stream]), (char) => char.codePointAt(0)!),
  });
  // The library's types leave out `normalized`, its documented 53-bit draw from [0, 1).
  const twister = mersenneTwister.factory(keyed('uniform')) as unknown as {
    normalized: () => number;
  };
  return {
    uniform: twister.normalized,
    normal: ziggurat.factory(keyed('normal')),
    chiSquare: chiSquare.factory(keyed('chi-square')),
  };
}
