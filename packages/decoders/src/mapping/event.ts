import { describeProblem } from '@tailrace/basics';
import { isRecord } from '@tailrace/basics/fields';
import {
  ATTRIBUTE_PREFIX,
  eventFields,
  parseInput,
  withOtherNames,
  type InputEvent,
  type TopicMapping,
} from '@tailrace/events';
import { BadRecord, ZERO_OR_UNSET } from '../decoded.ts';
import { describeUnmapped, mapField, UNSENT_ZERO } from './field.ts';
import {
  describeAbsence,
  fieldsAt,
  isAmong,
  parentsOf,
  valueAt,
  type RecordParts,
} from './paths.ts';

/**
 * Returns a function that gives a record's event, or undefined for one to skip. That function
 * throws BadRecord, which names each field at fault as the record does.
 */
export function eventMapper(mapping: TopicMapping): (parts: RecordParts) => InputEvent | undefined {
  const { type, fields } = mapping;
  const known = eventFields(
    type,
    fields.map(([name]) => name),
  );
  const rules = new Map(fields);
  const label = (name: string): string => {
    const theirs = rules.get(name)?.from?.join(' + ') ?? name;
    return theirs === name ? name : `${theirs} (for ${name})`;
  };
  const ignored = new Set(mapping.ignore);
  // A row of prices may have a side, as a last trade has, but only a holding takes its sign.
  const isIgnoredInRow = (path: string): boolean => type !== 'positions' || ignored.has(path);
  const pathsOf = (name: string): readonly string[] => rules.get(name)?.from ?? [];
  // A side, a time or a currency may stand at the top, or beside a nested figure that it goes with.
  const figures = fields.filter(([name]) => known.get(name)!.kind === 'number');
  const nested = [...new Set(figures.flatMap(([name]) => pathsOf(name).flatMap(parentsOf)))];
  const accountedFor = new Set([...ignored, ...pathsOf('cancelled'), ...pathsOf('version')]);
  // A price may have implied decimals, so it is read only if it is mapped.
  const settled = { side: fields.some(([, { side }]) => side), price: true };

  return (parts) => {
    if (!isWanted(parts, mapping)) return undefined;
    const input: Record<string, unknown> = { type };
    const faults: string[] = [];
    for (const [name, rule] of fields) {
      try {
        input[name] = mapField(parts, rule, known.get(name)!, isIgnoredInRow);
      } catch (error) {
        if (!(error instanceof BadRecord)) throw error;
        faults.push(`${label(name)}: ${error.message}`);
      }
    }
    if (faults.length > 0) throw new BadRecord(faults.join('; '));

    const unmapped = fieldsAt(parts, nested).filter(({ name }) => !accountedFor.has(name));
    const read = withOtherNames(withAttributes(input), type, unmapped, settled);
    if (!read.ok) throw new BadRecord(describeUnmapped(read.problems[0]!));

    const parsed = parseInput(read.value);
    if (parsed.ok) return parsed.value;
    for (const { path, message } of parsed.problems) {
      const [name = type, ...rest] = path.map(String);
      // Its sender sees a 0 where we say that the field is missing.
      const isUnsent =
        input[name] === undefined &&
        rules.get(name)?.from?.some((path) => valueAt(parts, path) === ZERO_OR_UNSET);
      faults.push(
        describeProblem({
          path: [label(name), ...rest],
          message: isUnsent ? UNSENT_ZERO : message,
        }),
      );
    }
    throw new BadRecord(faults.join('; '));
  };
}

/** With the fields such as `attributes.trader` gathered into `attributes`. */
function withAttributes(input: Record<string, unknown>): Record<string, unknown> {
  const stated = Object.keys(input)
    .filter((name) => name.startsWith(ATTRIBUTE_PREFIX) && input[name] !== undefined)
    .map((name) => [name.slice(ATTRIBUTE_PREFIX.length), input[name]] as const);
  if (stated.length === 0) return input;
  const whole = isRecord(input.attributes) ? input.attributes : {};
  return { ...input, attributes: { ...whole, ...Object.fromEntries(stated) } };
}

function isWanted(parts: RecordParts, { skip, only }: TopicMapping): boolean {
  const matches = (tests: TopicMapping['skip'][number]): boolean =>
    tests.every(([path, options]) => isAmong(valueAt(parts, path), options));
  if (skip.some(matches)) return false;
  if (parts.$value === null) {
    throw new BadRecord('The record has no value; to pass over tombstones, skip { $value: null }');
  }
  if (!only || only.some(matches)) return true;
  // A misspelt path would otherwise drop every record in silence.
  const paths = only.flatMap((tests) => tests.map(([path]) => path));
  const absent = paths.find((path) => valueAt(parts, path) === undefined);
  if (absent === undefined) return false;
  throw new BadRecord(`${absent} (in only): ${describeAbsence(parts, absent)}`);
}
