// Inside, a fault is a value. The library's caller gets it as an `InputError`.
import {
  check,
  describeProblem,
  fields,
  InputError,
  type IsoDate,
  type Result,
} from '@tailrace/events';

export function valid<T>(schema: Parameters<typeof check<T>>[0], input: unknown, prefix = ''): T {
  const checked = check(schema, input);
  if (checked.ok) return checked.value;
  throw new InputError(prefix + checked.problems.map(describeProblem).join('; '));
}

export function dateOption(name: string, input: string | undefined): IsoDate | undefined {
  return input === undefined ? undefined : valid(fields.date, input, `${name}: `);
}

export function answer<T>(result: Result<T>): T {
  if (result.ok) return result.value;
  throw new InputError(result.reason);
}
