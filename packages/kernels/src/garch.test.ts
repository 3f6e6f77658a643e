import { expect, test } from 'vitest';
import { instantiate, nativeBuilds, webAssemblyBuild } from './builds.ts';
import { garchPass } from './garch.ts';
import { Scratch } from './scratch.ts';

const returns = Float64Array.from({ length: 301 }, (_, day) => Math.sin(day * day) / 0.7);
const GJR = { omega: 0.05, alpha: 0.04, beta: 0.86, asymmetry: 0.1, shift: 0 };

test.each([
  { tailScale: 0, hasOffsets: false, isDaily: false },
  { tailScale: 0.25, hasOffsets: false, isDaily: false },
  { tailScale: 0.25, hasOffsets: true, isDaily: true },
])('a GARCH pass follows the plain recursion, with the same bits in every build: %o', (kind) => {
  const mu = kind.hasOffsets ? 0.1 : 0;
  const terms = { ...GJR, mu, tailScale: kind.tailScale, before: 1, meanResidual: -mu };
  const [first, ...others] = [webAssemblyBuild(), ...nativeBuilds()].map((build) =>
    garchPass(returns, terms, kind, new Scratch(1024, (bytes) => instantiate(bytes, build))),
  );
  for (const other of others) expect(other).toEqual(first);

  let [h, sumLogH, sumLogTail] = [0.05 + 0.04 + 0.05 + 0.86, 0, 0];
  for (const e of returns.map((each) => each - mu)) {
    sumLogH += Math.log(h);
    sumLogTail += Math.log(1 + (kind.tailScale * e * e) / h);
    h = 0.05 + (e < 0 ? 0.14 : 0.04) * e * e + 0.86 * h;
  }
  expect(first!.nextVariance).toBeCloseTo(h, 12);
  expect(first!.sumLogH).toBeCloseTo(sumLogH, 10);
  expect(first!.sumLogTail).toBeCloseTo(sumLogTail, 10);
});
