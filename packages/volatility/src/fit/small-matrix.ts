// For a handful of parameters, where a general matrix library spends its time on checks and copies.
import { dot } from '@tailrace/basics';

export type SmallVector = readonly number[];
export type Matrix = readonly SmallVector[];

/** a + length·b */
export function along(a: SmallVector, length: number, b: SmallVector): SmallVector {
  return a.map((value, i) => value + length * b[i]!);
}

export function times(matrix: Matrix, vector: SmallVector): SmallVector {
  return matrix.map((row) => dot(row, vector));
}

/**
 * Gaussian elimination with partial pivoting. A singular matrix gives values that are not finite.
 */
export function solve(matrix: Matrix, right: SmallVector): SmallVector {
  const size = right.length;
  const rows = matrix.map((row, i) => [...row, right[i]!]);
  for (let k = 0; k < size; k++) {
    let largest = k;
    for (let i = k + 1; i < size; i++) {
      if (Math.abs(rows[i]![k]!) > Math.abs(rows[largest]![k]!)) largest = i;
    }
    const pivot = rows[largest]!;
    rows[largest] = rows[k]!;
    rows[k] = pivot;
    for (const row of rows) {
      if (row === pivot) continue;
      const multiple = row[k]! / pivot[k]!;
      for (let j = k; j <= size; j++) row[j]! -= multiple * pivot[j]!;
    }
  }
  return rows.map((row, i) => row[size]! / row[i]!);
}
