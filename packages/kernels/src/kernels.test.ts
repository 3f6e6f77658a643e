import fc from 'fast-check';
import { expect, test } from 'vitest';
import { instantiate, nativeBuilds, padded, webAssemblyBuild } from './builds.ts';
import {
  addDiscounted,
  blackScholes,
  blackScholesAt,
  lowestFew,
  mixedDraws,
  Panel,
  PANEL_WIDTH,
  quadraticForms,
  runsOfResiduals,
  sharedProducts,
  Vector,
  weightedSums,
} from './index.ts';
import { Scratch } from './scratch.ts';
import { decayedProduct } from './twins/decayed-products.ts';
import { exp, log } from './twins/elementary.ts';

const SEEDED = { seed: 8, numRuns: 150 };

/** Thirds, so that sums round, and few enough that there are ties and zeros. */
const number = fc.integer({ min: -60, max: 60 }).map((n) => n / 3);
const doubles = (length: number, each = number) =>
  fc.array(each, { minLength: length, maxLength: length }).map((all) => Float64Array.from(all));

/** Each is so small at first that it must be emptied and grown again and again. */
const memories = [webAssemblyBuild(), ...nativeBuilds()].map(
  (build) => new Scratch(1024, (bytes) => instantiate(bytes, build)),
);
/** A vector remembers one address, so each memory gets its own. */
const vectorsOf = (all: readonly Float64Array[]) => all.map((entries) => new Vector(entries));

/** Each row is a list of a vector's place and its weight. */
function sumsOf(
  vectors: readonly Vector[],
  terms: readonly (readonly [number, number])[][],
  memory?: Scratch,
) {
  const { length } = vectors[0]!.entries;
  const into = new Float64Array(terms.length * padded(length));
  const columns = vectors.map((vector, id) => ({ id, vector, scale: 1 }));
  const rows = terms.map((row) => ({ ids: row.map(([id]) => id), weights: row.map(([, w]) => w) }));
  weightedSums({ rows, columns, length, into }, memory);
  return rows.map((_, row) => into.slice(row * padded(length), row * padded(length) + length));
}

test('a column is scaled, one that is missing adds nothing, and a rewritten one is copied again', () => {
  const vector = new Vector([1, 2]);
  const into = new Float64Array(padded(2));
  const product = {
    rows: [{ ids: [0, 3, 9], weights: [7, 2, 7] }],
    columns: [{ id: 3, vector, scale: 5 }],
    length: 2,
    into,
  };
  weightedSums(product);
  expect([...into.slice(0, 2)]).toEqual([10, 20]);
  vector.entries[1] = 4;
  vector.isRewritten = true;
  weightedSums(product);
  expect([...into.slice(0, 2)]).toEqual([10, 40]);
});

test('discounted flows have the bits of a plain loop', () => {
  const rates = [
    0.01,
    Float64Array.of(0.02, 0.03, -0.01),
    Float64Array.of(0.04, 0.05, 0.06),
  ] as const;
  const flows = [0.5, 1.5, 30].map((years, k) => {
    return {
      amount: 3 + k,
      years,
      lower: 1,
      upper: 2,
      lowerYears: years / 4,
      upperYears: (3 * years) / 4,
    };
  });
  const expected = rates[1].map((low, k) =>
    flows.reduce(
      (sum, { amount, years, lowerYears, upperYears }) =>
        sum + amount * exp(-(lowerYears * low + upperYears * rates[2][k]!) - years * rates[0]),
      7,
    ),
  );
  expect(addDiscounted(flows, rates, new Float64Array(3).fill(7))).toEqual(expected);
});

test('weighted sums have the bits of a plain loop, in every build', () => {
  const sums = fc.integer({ min: 1, max: 150 }).chain((length) =>
    fc.record({
      table: fc.array(doubles(length), { minLength: 4, maxLength: 4 }),
      rows: fc.array(fc.array(fc.tuple(fc.nat(3), number), { maxLength: 11 }), { maxLength: 5 }),
    }),
  );
  const property = fc.property(sums, ({ table, rows }) => {
    const expected = rows.map((row) =>
      table[0]!.map((_, k) => row.reduce((sum, [i, weight]) => sum + weight * table[i]![k]!, 0)),
    );
    for (const memory of memories) {
      const vectors = vectorsOf(table);
      // The second call finds its vectors already copied.
      expect(sumsOf(vectors, rows, memory)).toEqual(expected);
      expect(sumsOf(vectors, rows, memory)).toEqual(expected);
    }
  });
  fc.assert(property, SEEDED);
});

test('vectors that together outgrow the memory are summed all the same', () => {
  const length = 50_001;
  const all = vectorsOf(Array.from({ length: 40 }, (_, k) => new Float64Array(length).fill(k)));
  const totals = [15, 15, 40, 3].map((count) => {
    const vectors = all.slice(-count);
    return [...new Set(sumsOf(vectors, [vectors.map((_, id) => [id, 1] as const)])[0])];
  });
  expect(totals).toEqual([[480], [480], [780], [114]]);
});

const forms = fc
  .tuple(fc.integer({ min: 1, max: 14 }), fc.integer({ min: 1, max: 35 }), fc.nat(2))
  .chain(([size, lanes, products]) => {
    const ids = Array.from({ length: size }, (_, id) => id);
    const byLane = (runs: number) => fc.array(doubles(lanes), { minLength: runs, maxLength: runs });
    const term = fc
      .array(fc.nat(size - 1), { maxLength: 3 })
      .chain((named) => fc.tuple(fc.constant(named), byLane(named.length), number));
    return fc.record({
      lanes: fc.constant(lanes),
      products: fc.constant(products),
      triangle: fc.tuple(...ids.map((index) => doubles(index + 1))),
      // Drawn with repeats, so that some variables share a row.
      indices: fc.tuple(...ids.map(() => fc.nat(size - 1))),
      loadings: fc.tuple(...ids.map(() => byLane(2 + 2 * products))),
      terms: fc.array(term, { maxLength: 12 }),
    });
  });
type Form = typeof forms extends fc.Arbitrary<infer Drawn> ? Drawn : never;

/** For each of the chosen lanes: x′Σx, and then Σx. */
function formsOn(memory: Scratch, form: Form, chosen: readonly number[]) {
  const stride = padded(chosen.length);
  const laidOut = (runs: readonly Float64Array[]) =>
    new Vector(
      Float64Array.from(
        { length: runs.length * stride },
        (_, k) => runs[Math.floor(k / stride)]![chosen[k % stride] ?? -1] ?? 0,
      ),
    );
  const rows = vectorsOf(form.triangle);
  const asked = form.indices.map((index, id) => {
    return { id, index, matrixRow: rows[index]!, loadings: laidOut(form.loadings[id]!) };
  });
  const inputs = {
    lanes: chosen.length,
    products: form.products,
    variables: asked,
    columns: form.terms.map(([named, entries], id) => {
      return { id, variables: named.map((each) => ({ id: each })), entries: laidOut(entries) };
    }),
    rows: [
      {
        ids: [...form.terms.keys()],
        weights: form.terms.map(([, , weight]) => weight),
        variables: asked
          .filter(({ id }) => form.terms.some(([named]) => named.includes(id)))
          .sort((a, b) => a.index - b.index)
          .map(({ id }) => id),
        asked: asked.map(({ id }) => id),
      },
    ],
    givesSums: false,
  };
  const { variances, covariances } = quadraticForms(inputs, memory)[0]!;
  return chosen.map((_, k) => [
    variances[k]!,
    ...asked.map(({ id }) => covariances[id * stride + k]!),
  ]);
}

test('a quadratic form is the plain double sum, with the same bits in every build and in a lane alone', () => {
  const property = fc.property(forms, (form) => {
    const { triangle, indices, loadings, terms, products } = form;
    const lanes = Array.from({ length: form.lanes }, (_, lane) => lane);
    const [first, ...others] = memories.map((memory) => formsOn(memory, form, lanes));
    for (const other of others) expect(other).toEqual(first);
    expect(formsOn(memories.at(-1)!, form, lanes.slice(-1))).toEqual(first!.slice(-1));

    for (const lane of lanes) {
      const x = indices.map(() => 0);
      for (const [named, entries, weight] of terms)
        named.forEach((id, i) => (x[id]! += weight * entries[i]![lane]!));
      const of = (id: number, run: number) => loadings[id]![run]![lane]!;
      const entry = (a: number, b: number) => {
        const [i, j] = [indices[a]!, indices[b]!];
        let sum = of(a, 0) * triangle[Math.max(i, j)]![Math.min(i, j)]! * of(b, 0);
        for (let k = 2; k < 2 + 2 * products; k += 2)
          sum += (of(a, k) * of(b, k + 1) + of(a, k + 1) * of(b, k)) / 2;
        return a === b ? sum + of(a, 1) : sum;
      };
      const times = x.map((_, a) => x.reduce((sum, each, b) => sum + entry(a, b) * each, 0));
      const expected = [times.reduce((sum, each, a) => sum + each * x[a]!, 0), ...times];
      const gap = Math.max(...expected.map((each, k) => Math.abs(each - first![lane]![k]!)));
      expect(gap).toBeLessThan(1e-4);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 80 });
});

test('Black-Scholes has the bits of the twin, with no spot or volatility too', () => {
  const share = (most: number) => fc.integer({ min: -20, max: 1000 }).map((n) => (n * most) / 1000);
  const options = fc.constantFrom(1, 2, 7, 30, 513).chain((points) => {
    const path = (most: number) =>
      fc.oneof(
        doubles(points, share(most)),
        share(most).map((x) => new Float64Array(points).fill(x)),
      );
    return fc.record({
      phi: fc.constantFrom(1 as const, -1 as const),
      strike: fc.constantFrom(0.001, 100, 137.5, 1e6),
      years: fc.constantFrom(1e-9, 0.003, 1, 30),
      inputs: fc.tuple(path(200), path(2), path(0.2), path(0.1)),
    });
  });
  const property = fc.property(options, ({ inputs, ...terms }) => {
    const [s, sigma, r, q] = inputs;
    const expected = s.map((spot, k) => blackScholes(terms, spot, sigma[k]!, r[k]!, q[k]!));
    expect(blackScholesAt(terms, inputs, new Float64Array(s.length))).toEqual(expected);
  });
  fc.assert(property, SEEDED);
});

test.each([0, 1, 2, 3])('an input %d that is not a number gives no price', (place) => {
  const inputs = [100, 0.2, 0.03, 0.01].with(place, NaN) as [number, number, number, number];
  const terms = { phi: 1, strike: 100, years: 1 } as const;
  expect(blackScholes(terms, ...inputs)).toBeNaN();
  expect(
    blackScholesAt(
      terms,
      inputs.map((x) => Float64Array.of(x)),
      new Float64Array(1),
    )[0],
  ).toBeNaN();
});

test("exp and log are within two roundings of the runtime's", () => {
  for (let x = -690; x < 690; x += 0.0371) {
    expect(Math.abs(exp(x) / Math.exp(x) - 1)).toBeLessThan(5e-16);
    const y = Math.exp(x / (1 + Math.abs(x % 50)));
    expect(Math.abs(log(y) / Math.log(y) - 1)).toBeLessThan(5e-16);
  }
});

test("a panel's decayed products are the twin's, from any day", () => {
  const cases = fc.nat(30).chain((days) => {
    const decay = fc.constantFrom(1, Math.sqrt(0.94));
    const series = fc.record({ returns: doubles(days), decays: doubles(days, decay) });
    const some = fc.array(series, { minLength: 1, maxLength: PANEL_WIDTH });
    return fc.tuple(some, series, fc.nat(days + 1));
  });
  const property = fc.property(cases, ([some, other, fromDay]) => {
    expect([...new Panel(some).decayedProducts(other, 0.06, fromDay)]).toEqual(
      some.map((each) => decayedProduct(each, other, 0.06, fromDay)),
    );
  });
  fc.assert(property, SEEDED);
});

test('vectors work at addresses too large for a signed integer', () => {
  const memory = new Scratch(2.5 * 2 ** 30);
  // Skips the first 2 GiB without writing to them.
  Object.assign(memory, { used: 2 ** 31 });
  const vector = new Vector(Float64Array.of(1, 2, 3));
  expect([
    ...sumsOf(
      [vector],
      [
        [
          [0, 2],
          [0, 3],
        ],
      ],
      memory,
    )[0]!,
  ]).toEqual([5, 10, 15]);
  expect(vector.address).toBeGreaterThan(2 ** 31);
});

test('an option at many points takes constants, and a number of units', () => {
  const terms = { phi: -1, strike: 100, years: 0.5 } as const;
  const spots = Float64Array.of(90, 100, 110);
  expect(blackScholesAt(terms, [spots, 0.3, 0.04, 0.01], new Float64Array(3), 50)).toEqual(
    spots.map((spot) => 50 * blackScholes(terms, spot, 0.3, 0.04, 0.01)),
  );
});

test('one spot stands for every point, in whole groups of vectors and in those left over', () => {
  const terms = { phi: 1, strike: 100, years: 0.5 } as const;
  const volatilities = Float64Array.from({ length: 70 }, (_, k) => 0.1 + k / 100);
  expect(blackScholesAt(terms, [95, volatilities, 0.04, 0.01], new Float64Array(70))).toEqual(
    volatilities.map((volatility) => blackScholes(terms, 95, volatility, 0.04, 0.01)),
  );
});

test('the few lowest values are those that a stable sort puts first, in every build', () => {
  const value = fc.oneof({ weight: 30, arbitrary: number }, fc.constantFrom(Infinity, -Infinity));
  const values = fc.array(value, { maxLength: 400, size: 'max' });
  fc.assert(
    fc.property(values, fc.integer({ min: 0, max: 64 }), (all, few) => {
      const sorted = [...all.keys()].sort((a, b) => (all[a] === all[b] ? 0 : all[a]! - all[b]!));
      for (const memory of memories) {
        expect(lowestFew(Float64Array.from(all), few, memory)).toEqual(sorted.slice(0, few));
        expect(lowestFew(Float64Array.from([...all, NaN, NaN]), 3, memory)).toBe(all.length);
      }
    }),
    SEEDED,
  );
});

test('filtered runs have the bits of a plain recursion, in every build', () => {
  const model = { omega: 1e-6, alpha: 0.05, beta: 0.9, asymmetry: 0.08, shift: -0.002 };
  const days = fc.array(fc.tuple(number, fc.boolean()), {
    minLength: 5,
    maxLength: 60,
    size: 'max',
  });
  fc.assert(
    fc.property(days, fc.integer({ min: 1, max: 5 }), fc.boolean(), (all, runDays, compounds) => {
      const plain = all.slice(runDays - 1).map((_, first) => {
        let [total, deviation] = [Number(compounds), 0.06];
        for (const [residual, isTraded] of all.slice(first, first + runDays)) {
          const move = deviation * residual;
          total = compounds ? total * Math.max(1 + move, 1e-9) : total + move;
          const alpha = move < 0 ? model.alpha + model.asymmetry : model.alpha;
          const shock = move + model.shift;
          const next = model.omega + model.beta * (deviation * deviation) + alpha * shock * shock;
          if (isTraded) deviation = Math.sqrt(next);
        }
        return total - Number(compounds);
      });
      const terms = { model, volatility: 0.06, runDays, keptMin: compounds ? 1e-9 : undefined };
      const residuals = Float64Array.from(all, ([residual]) => residual);
      const isTraded = Uint8Array.from(all, ([, traded]) => Number(traded));
      for (const memory of memories) {
        const into = new Float64Array(plain.length);
        expect([...runsOfResiduals(terms, residuals, isTraded, into, memory)]).toEqual(plain);
      }
    }),
    SEEDED,
  );
});

test('mixed draws have the bits of a plain loop, in every build', () => {
  const table = Array.from({ length: 64 }, (_, k) => Math.sin(k));
  const draw = (date: number, key: number) => {
    let bits = Math.imul(date, 0x9e3779b1) ^ Math.imul(key, 0x7feb352d);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return table[bits >>> 26]!;
  };
  const terms = fc.array(fc.tuple(fc.integer(), number), { maxLength: 9 });
  fc.assert(
    fc.property(terms, fc.array(fc.integer(), { maxLength: 20 }), (pairs, dates) => {
      const mixture = { keys: pairs.map(([key]) => key), loadings: pairs.map(([, it]) => it) };
      const expected = dates.map((date) =>
        pairs.reduce((sum, [key, loading]) => sum + loading * draw(date, key), 0),
      );
      for (const memory of memories)
        expect([...mixedDraws(new Vector(table), mixture, dates, memory)]).toEqual(expected);
    }),
    SEEDED,
  );
  expect(() => mixedDraws(new Vector([1, 2, 3]), { keys: [], loadings: [] }, [])).toThrow(/power/);
});

test('shared products skip the days that either series lacks, in every build', () => {
  const series = doubles(13, fc.oneof(number, number, fc.constant(NaN)));
  fc.assert(
    fc.property(series, fc.array(series, { maxLength: 11 }), (a, others) => {
      const expected = others.map((b) => {
        const days = [...a.keys()].filter((day) => !Number.isNaN(a[day]! + b[day]!));
        const sum = (x: Float64Array, y: Float64Array) =>
          days.reduce((all, day) => all + x[day]! * y[day]!, 0);
        return { count: days.length, aa: sum(a, a), ab: sum(a, b), bb: sum(b, b) };
      });
      for (const memory of memories)
        expect(sharedProducts(new Vector(a), vectorsOf(others), memory)).toEqual(expected);
    }),
    SEEDED,
  );
  expect(() => sharedProducts(new Vector([1]), [new Vector([1, 2])])).toThrow(/length/);
});
