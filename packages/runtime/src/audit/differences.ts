import type { Confirmation, OutputEvent } from '@tailrace/events';

/** Once a figure differs most of those after it do. The first few show where to look. */
const DIFFERENCES_MAX = 20;

type Difference = Confirmation['differences'][number];

/** Compares them as JSON, to the last digit. */
export function compare(
  published: OutputEvent & Pick<Confirmation, 'type'>,
  derived: OutputEvent | undefined,
): Confirmation {
  const differences = between(published, JSON.parse(JSON.stringify(derived ?? null)), []);
  const { type, frame } = published;
  const matches = differences.length === 0;
  return { type, frame, matches, differences: differences.slice(0, DIFFERENCES_MAX) };
}

function between(published: unknown, derived: unknown, path: readonly string[]): Difference[] {
  if (!hasFields(published) || !hasFields(derived)) {
    if (published === derived) return [];
    return [{ path: path.join('.'), published: published ?? null, derived: derived ?? null }];
  }
  const keys = new Set([...Object.keys(published), ...Object.keys(derived)]);
  return [...keys].flatMap((key) => between(published[key], derived[key], [...path, key]));
}

function hasFields(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
