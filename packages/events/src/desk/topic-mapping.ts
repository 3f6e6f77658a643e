// An entry of the desk file's `topics`: one of the firm's own topics, and how to read it.
import * as z from 'zod';
import { didYouMean } from '@tailrace/basics';
import {
  closedObject,
  closeOfDay,
  durationMs,
  field,
  isRecord,
  moment,
  named,
} from '@tailrace/basics/fields';
import { eventFields, type FieldKind } from '../inputs/event-fields.ts';
import { flowSchemas } from '../inputs/inputs.ts';

/** Kafka's rule. */
export const topicName = z
  .string()
  .regex(/^(?!\.\.?$)[\w.-]{1,249}$/, 'must be a Kafka topic: letters, digits, ".", "_" and "-"');

const path = field<string, string>(
  'a path such as quote.bid or legs.0.qty, or $key, $timestamp, $schema or $value',
  (input) =>
    typeof input === 'string' &&
    /^(\$timestamp|\$schema|(\$key|\$value|[^$.][^.]*)(\.[^.]+)*)$/.test(input)
      ? input
      : undefined,
);

type Scalar = string | number | boolean | null;
const scalar = field<Scalar, Scalar>('text, a number, true, false or null', (input) =>
  input === null || ['string', 'number', 'boolean'].includes(typeof input)
    ? (input as Scalar)
    : undefined,
);

const oneOrMore = <Out>(item: z.ZodType<Out>): z.ZodType<Out[]> =>
  z.preprocess(
    (input): unknown => (input === undefined || Array.isArray(input) ? input : [input]),
    z.array(item).min(1),
  );

/** A path alone stands for a mapping with only `from`. */
const orPath = <Out>(mapping: z.ZodType<Out>): z.ZodType<Out> =>
  z.preprocess((input) => (isRecord(input) ? input : { from: input }), mapping);

const sideValues = oneOrMore(scalar).optional();
const side = orPath(
  closedObject({ from: path, buy: sideValues, sell: sideValues })
    .refine(({ buy, sell }) => !buy === !sell, 'needs both buy and sell, or neither')
    .refine(
      ({ buy = [], sell = [] }) => !buy.some((word) => sell.map(String).includes(String(word))),
      'has a value that is both a buy and a sell',
    ),
);

const zone = field<string, string>(
  'a zone such as America/New_York or UTC',
  (input) => closeOfDay.safeParse(`0:00 ${String(input)}`).data?.zone,
);

/** Luxon fills in whatever a pattern lacks, and lets a second month overrule the first. */
function holdsDate(pattern: string): boolean {
  const tokens = pattern.replace(/'[^']*'/g, ' ');
  const runs = (letters: RegExp): number => tokens.match(letters)?.length ?? 0;
  const hasDay = runs(/[ML]+/g) === 1 ? runs(/d+/g) === 1 : runs(/o+/g) === 1;
  return runs(/y+/g) === 1 && hasDay;
}

const ruleFields = closedObject({
  from: oneOrMore(path)
    .optional()
    .describe('The path. With `join`, a list of paths that make up one name'),
  value: scalar.optional().describe('A constant'),
  default: scalar
    .optional()
    .describe("The value to use when the record's is absent, null or empty"),
  optional: z
    .boolean()
    .optional()
    .describe('`true` lets the record lack the field, if the event can'),
  values: named(scalar)
    .optional()
    .describe(
      "Translates the record's values, as in `{ NEW: false, BUST: true }`. Any other is rejected",
    ),
  join: z.string().optional().describe('What goes between the parts, such as `/`'),
  decimals: z
    .int()
    .min(-18)
    .max(18)
    .optional()
    .describe('Implied decimal places: with 4, `1011003` is 101.1003'),
  side: side
    .optional()
    .describe(
      'The path of the side, in the usual words. Or `from`, and your own values for `buy` and `sell`: any other is then rejected, and so is a negative size',
    ),
  unit: z
    .enum(['s', 'ms', 'us', 'ns'])
    .optional()
    .describe(
      'Of a time given as a number. Without it, `ms`. A time before 1973 or after 2286 is rejected',
    ),
  zone: zone
    .optional()
    .describe(
      'Of a time with no offset. One that a change of the clocks skips or repeats is rejected',
    ),
  pattern: z
    .string()
    .refine(
      holdsDate,
      'must hold the year, month and day once each, as in yyyyMMdd; MM is the month, and mm the minute',
    )
    .optional()
    .describe("Of a time or date that is not ISO 8601, in Luxon's tokens: `yyyyMMdd-HH:mm:ss.SSS`"),
  name: path
    .optional()
    .describe("For `holdings`, `prices` or `closes` given as a list: the path of each row's name"),
  amount: path.optional().describe("For the same lists, the path of each row's amount"),
});

export type FieldRule = z.output<typeof ruleFields>;

/** The keys that make sense for some kinds of field only. */
const APPLIES_TO: Partial<Record<string, readonly FieldKind[]>> = {
  join: ['name'],
  decimals: ['number', 'amounts'],
  side: ['number', 'amounts'],
  unit: ['time'],
  zone: ['time'],
  pattern: ['time', 'date'],
  name: ['amounts'],
  amount: ['amounts'],
};

const rule = orPath(ruleFields);

/** Each is a mapping of paths to values, all of which must match. */
const conditions = oneOrMore(
  named(oneOrMore(scalar), path).refine((tests) => tests.length > 0, 'must name a field'),
);

const start = field<
  string | number,
  { at: string | number } | { agoMs: number } | 'earliest' | 'latest'
>('earliest, latest, a date, a time with an offset, or a duration such as 2h', (input) => {
  if (input === 'earliest' || input === 'latest') return input;
  const [at, agoMs] = [moment.safeParse(input).data, durationMs.safeParse(input).data];
  if (at !== undefined) return { at };
  return agoMs === undefined ? undefined : { agoMs };
});

const FORMATS = ['json', 'avro', 'protobuf'] as const;

export const topicMapping = closedObject({
  type: z
    .enum(Object.keys(flowSchemas) as (keyof typeof flowSchemas)[])
    .describe('The event that each record gives. An array gives one for each item'),
  format: z
    .enum(FORMATS)
    .default('json')
    .describe(
      "Avro and Protobuf are in Confluent's wire format. JSON may have Confluent's header too",
    ),
  key: z
    .enum(['text', ...FORMATS])
    .default('text')
    .describe("The key's format"),
  fields: named(rule).describe(
    "Where each of the event's fields comes from. `attributes.trader` is one attribute",
  ),
  ignore: oneOrMore(path)
    .default([])
    .describe(
      'Paths that look like a side, a time, a currency or a status, and must not be read as one',
    ),
  skip: conditions
    .default([])
    .describe(
      'Records to pass over: paths, each with a value or a list of them. All must match, and a list of such mappings means any of them',
    ),
  only: conditions.optional().describe('Records to keep, written as for `skip`'),
  start: start
    .default('earliest')
    .describe(
      "`earliest`, `latest`, a time, a date (its close), or a duration ago such as `2h`. Times go by Kafka's timestamp",
    ),
  expired: z
    .enum(['stop', 'skip'])
    .default('stop')
    .describe('`skip` goes on, and logs an error, when records expire unread'),
}).superRefine(
  ({ type, fields }, context) => {
    const refuse = (path: string[], message: string): void =>
      context.addIssue({ code: 'custom', path: ['fields', ...path], message });
    const known = eventFields(
      type,
      fields.map(([name]) => name),
    );
    for (const [name, rule] of fields) {
      const kind = known.get(name)?.kind;
      const hint = didYouMean(name, known.keys()) || ` (known: ${[...known.keys()].join(', ')})`;
      const fault = kind ? faultIn(rule, kind) : `a ${type} has no such field${hint}`;
      if (fault !== undefined) refuse([name], fault);
    }
    const mapped = new Set(fields.map(([name]) => name));
    for (const [name, { isRequired }] of known) {
      if (isRequired && !mapped.has(name)) refuse([], `must say where ${name} comes from`);
    }
    if (type === 'tick' && !mapped.has('price') && !(mapped.has('bid') && mapped.has('ask'))) {
      refuse([], 'must say where price comes from, or both bid and ask');
    }
  },
  { when: ({ issues }) => issues.length === 0 },
);

export type TopicMapping = z.output<typeof topicMapping>;

function faultIn(rule: FieldRule, kind: FieldKind): string | undefined {
  const keys = Object.keys(rule);
  if (rule.value !== undefined) return keys.length > 1 ? 'value goes with no other key' : undefined;
  if (!rule.from) return 'needs from, or a constant value';
  const misplaced = keys.find((key) => APPLIES_TO[key]?.includes(kind) === false);
  if (misplaced !== undefined) return `${misplaced} does not apply to this field`;
  if (rule.from.length > 1 && rule.join === undefined) return 'several paths need a join';
  if ((rule.name === undefined) !== (rule.amount === undefined)) {
    return 'name and amount go together';
  }
  if (rule.side && kind === 'amounts' && rule.name === undefined) {
    return 'side needs a list of rows, with name and amount';
  }
  if (rule.unit && rule.pattern !== undefined) return 'takes a unit or a pattern, not both';
  return undefined;
}
