import { seededDraws, type Draws } from '@tailrace/measures';

/** Drawing is most of a simulation's cost, so draws are kept, up to this many: 256 MB. */
const KEPT_DRAWS_MAX = 64_000_000;

const kept = new Map<string, Float32Array>();
let keptCount = 0;

/** One number for each path. They depend on the seed alone, so figures move only with the market. */
export interface PathDraws {
  normals(source: string): Float32Array;
  /** Multiplying every factor's normal by these gives a joint Student-t of unit variance. */
  studentScales(nu: number): Float32Array;
}

export function drawsFor(seed: number, paths: number): PathDraws {
  const column = (name: string, draw: (draws: Draws) => number): Float32Array => {
    const key = `${seed} ${paths} ${name}`;
    let values = kept.get(key);
    if (!values) {
      if (keptCount + paths > KEPT_DRAWS_MAX) {
        kept.clear();
        keptCount = 0;
      }
      const draws = seededDraws(seed, name);
      values = new Float32Array(paths).map(() => draw(draws));
      kept.set(key, values);
      keptCount += paths;
    }
    return values;
  };
  return {
    normals: (source) => column(source, ({ normal }) => normal()),
    studentScales: (nu) =>
      column(`student ${nu}`, ({ chiSquare }) => Math.sqrt((nu - 2) / chiSquare(nu))),
  };
}

/** Adds Σ loading × that source's normals, in the order of the sources. */
export function addNormals(
  into: Float64Array,
  draws: PathDraws,
  loadings: readonly (readonly [source: string, loading: number])[],
): void {
  const normalsAt = (place: number): Float32Array => draws.normals(loadings[place]![0]);
  const loadingAt = (place: number): number => loadings[place]![1];
  let next = 0;
  // Four sources to a pass, so that each path's sum is read and written a quarter as often.
  for (; next + 4 <= loadings.length; next += 4) {
    // prettier-ignore
    const a = normalsAt(next), b = normalsAt(next + 1), c = normalsAt(next + 2), d = normalsAt(next + 3);
    // prettier-ignore
    const p = loadingAt(next), q = loadingAt(next + 1), r = loadingAt(next + 2), s = loadingAt(next + 3);
    for (let k = 0; k < into.length; k++)
      into[k] = into[k]! + p * a[k]! + q * b[k]! + r * c[k]! + s * d[k]!;
  }
  for (; next < loadings.length; next++) addScaled(into, normalsAt(next), loadingAt(next));
}

export function addScaled(into: Float64Array, draws: Float32Array, scale: number): void {
  for (let k = 0; k < into.length; k++) into[k]! += scale * draws[k]!;
}
