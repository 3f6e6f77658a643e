// One of our fields, from a record and the desk's rule for it.
import { describeProblem, fields, mustBeOneOf, show, type Problem } from '@tailrace/basics';
import {
  keyOf,
  namesSide,
  signedQuantity,
  type EventField,
  type FieldRule,
} from '@tailrace/events';
import { BadRecord, ZERO_OR_UNSET } from '../decoded.ts';
import {
  describeAbsence,
  fieldsAt,
  isAmong,
  parentsOf,
  valueAt,
  wordFor,
  type RecordParts,
} from './paths.ts';
import { dateFrom, timeFrom } from './times.ts';

type IsIgnored = (path: string) => boolean;

export const UNSENT_ZERO =
  'is 0 or was never set, which Protobuf does not tell apart; if it means 0, map it with default: 0';

/** A problem with a field that the mapping does not mention, and the two ways to settle it. */
export function describeUnmapped(problem: Problem): string {
  return `${describeProblem(problem)} (the mapping does not mention it: map it, or list it under ignore)`;
}

/**
 * Undefined if the record has no value for it, and the event may do without.
 * `isIgnored` says which fields of a list's rows the mapping ignores.
 * @throws BadRecord with words that follow the field's name
 */
export function mapField(
  parts: RecordParts,
  rule: FieldRule,
  { kind, isRequired }: EventField,
  isIgnored: IsIgnored,
): unknown {
  if (!rule.from) return rule.value;
  const found = rule.from.map((path) => valueAt(parts, path));
  const gap = found.findIndex((value) => isEmpty(value, rule));
  if (gap >= 0) {
    if (rule.default !== undefined) return rule.default;
    // A misspelt path, or a time that is left out, would otherwise pass for a plainer event.
    const isAbsent = found[gap] === undefined;
    if (!isRequired && (rule.optional || (!isAbsent && kind !== 'time'))) return undefined;
    const which = found.length > 1 ? `${rule.from[gap]!} ` : '';
    throw new BadRecord(which + describeGap(parts, rule.from[gap]!));
  }

  const joined = found.length > 1 ? found.map(text).join(rule.join) : found[0];
  const value = rule.values ? lookUp(joined, rule.values) : joined;
  if (value === null) return undefined;
  switch (kind) {
    case 'number':
      return signed(numberFrom(value, rule), parts, rule);
    case 'amounts':
      return amountsFrom(value, rule, isIgnored);
    case 'time':
      return timeFrom(value, rule);
    case 'date':
      return dateFrom(value, rule);
    case 'name':
      // Fixed-width feeds pad their names.
      return typeof value === 'string' ? value.trim() : value;
    default:
      return value;
  }
}

function isEmpty(value: unknown, { values }: FieldRule): boolean {
  if (value === ZERO_OR_UNSET) return !values?.some(([word]) => word === '0');
  return value === undefined || value === null || value === '';
}

function describeGap(parts: RecordParts, path: string): string {
  const value = valueAt(parts, path);
  if (value === undefined) return describeAbsence(parts, path);
  return value === ZERO_OR_UNSET ? UNSENT_ZERO : 'has no value';
}

function text(value: unknown): string {
  const word = wordFor(value);
  if (word === undefined) throw new BadRecord(`must be text or a number, not ${show(value)}`);
  return word.trim();
}

function lookUp(value: unknown, values: NonNullable<FieldRule['values']>): unknown {
  const word = text(value);
  const entry = values.find(([theirs]) => theirs === word);
  if (!entry)
    throw new BadRecord(
      mustBeOneOf(
        values.map(([theirs]) => theirs),
        word,
      ),
    );
  return entry[1];
}

/** Moving the point in the text gives the double that the sender meant, which dividing may not. */
function numberFrom(value: unknown, { decimals = 0 }: FieldRule): number {
  if (typeof value === 'number' && decimals === 0) return value;
  const match = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([+-]?\d{1,3}))?$/i.exec(
    wordFor(value)?.trim() ?? '',
  );
  if (!match) throw new BadRecord(`must be a number, not ${show(value)}`);
  return Number(`${match[1]!}e${Number(match[2] ?? 0) - decimals}`);
}

function signed(size: number, parts: RecordParts, { side }: FieldRule): number {
  if (!side || size === 0) return size;
  const { from, buy, sell } = side;
  const value = valueAt(parts, from);
  if (!buy || !sell) return signedByUsualWords(size, parts, from);
  if (size < 0)
    throw new BadRecord(`is ${size}, and must have no sign, since ${from} gives it one`);
  if (isAmong(value, buy)) return size;
  if (isAmong(value, sell)) return -size;
  const fault =
    value === undefined || value === null
      ? describeGap(parts, from)
      : mustBeOneOf([...buy, ...sell], value === ZERO_OR_UNSET ? 0 : value);
  throw new BadRecord(`its side, ${from}, ${fault}`);
}

function signedByUsualWords(size: number, parts: RecordParts, from: string): number {
  const value = valueAt(parts, from);
  if (!wordFor(value)?.trim())
    throw new BadRecord(`its side, ${from}, ${describeGap(parts, from)}`);
  // The mapping says that this is a side, whatever its name. Only the name gives a code or a flag its meaning.
  const ownKey = keyOf(from.split('.').at(-1)!);
  const key = namesSide(ownKey) ? ownKey : 'direction';
  const quantity = signedQuantity(size, [{ name: from, key, value: wordFor(value) }]);
  if (quantity.ok) return quantity.value;
  const remedy = 'or list your own values for buy and sell';
  throw new BadRecord(`its side, ${from}, ${quantity.problems[0]!.message}, ${remedy}`);
}

/** From a mapping, or from a list in which each row has a `name` and an `amount`. */
function amountsFrom(
  value: unknown,
  rule: FieldRule,
  isIgnored: IsIgnored,
): Record<string, number> {
  const { name, amount } = rule;
  if (name === undefined || amount === undefined) {
    if (!fields.isRecord(value) || value === ZERO_OR_UNSET) {
      throw new BadRecord(
        `must be a mapping, not ${show(value)}; for a list, give name and amount`,
      );
    }
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [key, numberFrom(each, rule)]),
    );
  }

  if (!Array.isArray(value)) throw new BadRecord(`must be a list, not ${show(value)}`);
  const amounts = new Map<string, number>();
  for (const [index, $value] of (value as unknown[]).entries()) {
    const cell = (path: string): unknown => {
      const found = valueAt({ $value }, path);
      if (!isEmpty(found, {})) return found;
      throw new BadRecord(`${index}.${path} ${describeGap({ $value }, path)}`);
    };
    const key = text(cell(name));
    if (amounts.has(key)) throw new BadRecord(`lists ${key} twice`);
    // Leaving the row out makes a holding 0, and makes no price 0.
    const isZero = valueAt({ $value }, amount) === ZERO_OR_UNSET;
    if (isZero) continue;
    const size = numberFrom(cell(amount), rule);
    const unmapped = rule.side
      ? []
      : fieldsAt({ $value }, parentsOf(amount)).filter(({ name }) => !isIgnored(name));
    const quantity = signedQuantity(signed(size, { $value }, rule), unmapped);
    if (!quantity.ok) throw new BadRecord(`${index}.${describeUnmapped(quantity.problems[0]!)}`);
    amounts.set(key, quantity.value);
  }
  return Object.fromEntries(amounts);
}
