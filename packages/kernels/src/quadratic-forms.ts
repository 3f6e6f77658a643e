import { padded } from './builds.ts';
import { scratch, type Vector } from './scratch.ts';
import type { SparseRow } from './weighted-sums.ts';

export interface Variable {
  /** A small whole number that no other variable has. */
  readonly id: number;
  /** Its row and column in Q. Two variables may share them. */
  readonly index: number;
  /** Q's entries up to the diagonal. */
  readonly matrixRow: Vector;
  /** By lane: its D, then its s, and then its a and its b in each product. */
  readonly loadings: Vector;
}

/** What one unit of weight adds to x. */
export interface FormColumn {
  readonly id: number;
  readonly variables: readonly { readonly id: number }[];
  /** A run of lanes for each of the variables. */
  readonly entries: Vector;
}

/** x is Σ weight × column. */
export interface FormRow extends SparseRow {
  /** The id of each variable that its columns name, once, in the order of their indices. */
  readonly variables: readonly number[];
  /** The ids of the variables to give (Σx)ᵢ for. They need not be among the row's. */
  readonly asked: readonly number[];
}

/** A run of lanes has `padded(lanes)` entries. Those past the last lane mean nothing. */
export interface FormInputs {
  readonly lanes: number;
  readonly products: number;
  readonly variables: readonly Variable[];
  readonly columns: readonly FormColumn[];
  readonly rows: readonly FormRow[];
  readonly givesSums: boolean;
}

/** Each has a run of lanes for each of its items. */
export interface Forms {
  readonly variances: number[];
  /** By asked variable. */
  readonly covariances: number[];
  /** x, by variable, if it was asked for. */
  readonly sums: number[];
}

/** As c/quadratic-forms.h declares them. */
const [VARIABLE_INTEGERS, COLUMN_INTEGERS] = [4, 3];

/** For each row, x′Σx in each lane, where Σ = D·Q·D + diag(s) + Σₖ (aₖbₖ′ + bₖaₖ′)/2. The lanes share only Q. */
export function quadraticForms(inputs: FormInputs, memory = scratch()): Forms[] {
  const { lanes, products, variables, columns, rows, givesSums } = inputs;
  const stride = padded(lanes);
  const vectors: Vector[] = [];
  let [variableEnd, columnEnd, named] = [0, 0, 0];
  for (const { id, matrixRow, loadings } of variables) {
    vectors.push(matrixRow, loadings);
    if (id >= variableEnd) variableEnd = id + 1;
  }
  for (const column of columns) {
    vectors.push(column.entries);
    named += column.variables.length;
    if (column.id >= columnEnd) columnEnd = column.id + 1;
  }

  // A row has no more variables, asked variables or terms than there are in all.
  const workDoubles = stride * (1 + 3 * variables.length + 2 * products);
  const tableIntegers = VARIABLE_INTEGERS * variableEnd + COLUMN_INTEGERS * columnEnd;
  const rowIntegers = (VARIABLE_INTEGERS + 2) * variables.length + columns.length;
  const bytes = 8 * (workDoubles + columns.length) + 4 * (tableIntegers + named + rowIntegers);
  const work = memory.load(vectors, bytes) >>> 3;
  const weightsAt = work + workDoubles;
  const variablesAt = 2 * (weightsAt + columns.length);
  const columnsAt = variablesAt + VARIABLE_INTEGERS * variableEnd;
  const namedAt = variablesAt + tableIntegers;
  const roomAt = namedAt + named;
  const idsAt = roomAt + VARIABLE_INTEGERS * variables.length;
  const { kernels, doubles, integers } = memory.instance;

  // The native kernel checks no bounds, so every id is checked on its way in.
  const known = (id: number): number => {
    if (id < variableEnd && integers[variablesAt + VARIABLE_INTEGERS * id + 1] !== 0) return id;
    throw new RangeError(`There is no variable ${id}`);
  };
  integers.fill(0, variablesAt, namedAt);
  for (const { id, index, matrixRow, loadings } of variables) {
    const at = variablesAt + VARIABLE_INTEGERS * id;
    integers[at] = index;
    integers[at + 1] = matrixRow.address;
    integers[at + 2] = loadings.address;
  }
  let next = namedAt;
  for (const column of columns) {
    const at = columnsAt + COLUMN_INTEGERS * column.id;
    integers[at] = column.variables.length;
    integers[at + 1] = 4 * next;
    integers[at + 2] = column.entries.address;
    for (const { id } of column.variables) integers[next++] = known(id);
  }

  const read = (from: number, runs: number): number[] => {
    const entries: number[] = [];
    for (let k = 0; k < runs * stride; k++) entries.push(doubles[work + from * stride + k]!);
    return entries;
  };
  return rows.map(({ ids, weights, variables: own, asked }) => {
    if (Math.max(own.length, asked.length) > variables.length || ids.length > columns.length)
      throw new RangeError('A row names a variable or a column twice');
    let at = idsAt;
    let lastIndex = 0;
    for (const id of own) {
      integers[at++] = known(id);
      const index = integers[variablesAt + VARIABLE_INTEGERS * id]!;
      if (index < lastIndex) throw new RangeError("A row's variables are out of order");
      lastIndex = index;
    }
    for (const id of asked) integers[at++] = known(id);
    for (let k = 0; k < ids.length; k++) {
      if (ids[k]! >= columnEnd) throw new RangeError(`There is no column ${ids[k]!}`);
      integers[at++] = ids[k]!;
      doubles[weightsAt + k] = weights[k]!;
    }
    // prettier-ignore
    kernels.quadraticForms(0, 4 * variablesAt, 4 * columnsAt, 4 * idsAt, own.length, asked.length, 8 * weightsAt, ids.length, products, lanes, stride, 4 * roomAt, 8 * work);
    return {
      variances: read(0, 1),
      covariances: read(1, asked.length),
      sums: read(1 + asked.length, givesSums ? own.length : 0),
    };
  });
}
