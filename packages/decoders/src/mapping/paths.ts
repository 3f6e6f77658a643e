import { didYouMean, fields } from '@tailrace/basics';
import { statedFields, type StatedField } from '@tailrace/events';
import { ZERO_OR_UNSET } from '../decoded.ts';

/** A decoded record, by the names that a mapping's paths start with. */
export interface RecordParts {
  readonly $value: unknown;
  readonly $key?: unknown;
  readonly $timestamp?: number;
  readonly $schema?: string | null;
}

/** Undefined if the record has no such field. Null if it, or what would hold it, is null. */
export function valueAt(parts: RecordParts, path: string): unknown {
  let value: unknown = parts;
  for (const name of namesIn(path)) {
    if (value === null) return null;
    value = child(value, name);
  }
  return value;
}

/** The path of each mapping that holds the field, such as `legs.0` for `legs.0.qty`, but not the root's. */
export function parentsOf(path: string): string[] {
  const names = path.split('.');
  return names.slice(1).map((_, i) => names.slice(0, i + 1).join('.'));
}

/** The fields of the record's value, and of the mappings at `paths`, each named by its path. */
export function fieldsAt(parts: RecordParts, paths: readonly string[]): StatedField[] {
  return ['$value', ...paths].flatMap((path) => {
    const record = valueAt(parts, path);
    if (!fields.isRecord(record) || record === ZERO_OR_UNSET) return [];
    return statedFields(record, path === '$value' ? '' : `${path}.`).map((field) =>
      field.value === ZERO_OR_UNSET ? { ...field, value: 0 } : field,
    );
  });
}

/** Says that the path leads nowhere, and which of the record's fields is nearest. */
export function describeAbsence(parts: RecordParts, path: string): string {
  let value: unknown = parts;
  for (const name of namesIn(path)) {
    const next = child(value, name);
    if (next === undefined && fields.isRecord(value)) {
      return `is not in the record${didYouMean(name, Object.keys(value))}`;
    }
    value = next;
  }
  return 'is not in the record';
}

/** As a desk file would write it, so that 1 and "1" are the same. Undefined for a list or a mapping. */
export function wordFor(value: unknown): string | undefined {
  if (value === ZERO_OR_UNSET) return '0';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return typeof value === 'string' ? value : undefined;
}

export function isAmong(value: unknown, options: readonly unknown[]): boolean {
  if (value === null || value === undefined) return options.includes(null);
  // Fixed-width feeds pad their codes.
  const word = wordFor(value)?.trim();
  return options.some((option) => option !== null && wordFor(option)?.trim() === word);
}

function namesIn(path: string): string[] {
  return (path.startsWith('$') ? path : `$value.${path}`).split('.');
}

function child(value: unknown, name: string): unknown {
  const has = typeof value === 'object' && value !== null && Object.hasOwn(value, name);
  return has ? (value as Record<string, unknown>)[name] : undefined;
}
