// The edge between the library and its caller. Values cross it as JSON would, and faults as `InputError`.
import {
  check,
  describeProblem,
  fields,
  InputError,
  type IsoDate,
  type Result,
} from '@tailrace/basics';
import { asJson } from '@tailrace/events';
import * as z from 'zod';

export const callback = z.custom((input) => typeof input === 'function', 'must be a function');

export function valid<T>(schema: z.ZodType<T>, input: unknown, prefix = ''): T {
  return validOptions(schema, plain(input), prefix);
}

/** For options that hold functions. JSON would drop a misspelt listener, which would then hear nothing. */
export function validOptions<T>(schema: z.ZodType<T>, input: unknown, prefix = ''): T {
  const checked = check(schema, input);
  if (checked.ok) return checked.value;
  throw new InputError(prefix + checked.problems.map(describeProblem).join('; '));
}

export function dateOption(name: string, input: string | undefined): IsoDate | undefined {
  return input === undefined ? undefined : valid(fields.date, input, `${name}: `);
}

export function checkPeriod(from: IsoDate | undefined, to: IsoDate | undefined): void {
  if (from !== undefined && to !== undefined && to < from)
    throw new InputError(`The period ends on ${to}, before it begins on ${from}`);
}

export function answer<T>(result: Result<T>): T {
  if (result.ok) return copyOf(result.value);
  throw new InputError(result.reason);
}

/** It also drops keys set to undefined, which would hide their defaults. */
export function plain(input: unknown): unknown {
  return JSON.parse(asJson(input));
}

/** The engine remembers its figures, so a caller who changed one would change later answers. */
export function copyOf<T>(output: T): T {
  return JSON.parse(JSON.stringify(output)) as T;
}

/** Where warnings go unless the caller gives a `warn` of its own. */
export function emitWarning(message: string): void {
  process.emitWarning(message);
}
