import { expect, test } from 'vitest';
import { studentTail } from './student.ts';
import peer from './testing/peer-figures.json';
import { expectNear } from './testing/samples.ts';

test('t(5) at 99% is 2.6065 with unit variance', () => {
  expect(studentTail(1, 0.99, 5).var).toBeCloseTo(2.6065, 4);
  expect(studentTail(1, 0.01, 5).var).toBeCloseTo(-2.6065, 4);
});

test.each(peer.student)('t($nu) at $confidence agrees with scipy', (figures) => {
  const risk = studentTail(3, figures.confidence, figures.nu);
  expectNear(risk.var, 3 * figures.var, 1e-9);
  expectNear(risk.es, 3 * figures.es, 1e-7);
});

test('two degrees of freedom have no variance to scale to', () => {
  expect(() => studentTail(1, 0.99, 2)).toThrow('above 2');
});
