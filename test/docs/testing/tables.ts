// The docs' tables of keys, fields and routes, made from the schemas.
import { fields, volatilitySpec } from '@tailrace/basics';
import * as contract from '@tailrace/events';
import { documents } from '@tailrace/gateway';
import * as z from 'zod';

const { definitionSchemas: defined, outputEvent } = contract;
const ENVELOPE = ['type', 'schema', 'time', 'frame', 'version'];

const code = (value: unknown) => `\`${String(value)}\``;

/** A schema, and then each one that it wraps. */
function layersOf(schema: any): any[] {
  const { innerType, in: before, out: after } = schema.def;
  const inner = innerType ?? (before instanceof z.ZodTransform ? after : before);
  return inner ? [schema, ...layersOf(inner)] : [schema];
}

const shapeOf = (schema: unknown): Record<string, any> => layersOf(schema).at(-1).shape;

/** The values of a mapping such as `fields`. */
const valuesOf = (schema: unknown) => fields.writtenAs.get(layersOf(schema).at(-1))!.values;

function nameOf(key: string, schema: z.ZodType) {
  return schema.safeParse(undefined).success ? code(key) : `**${code(key)}**`;
}

function meaningOf(key: string, schema: unknown) {
  const layers = layersOf(schema);
  const description = layers.find((layer) => layer.description)?.description;
  if (!description) throw new Error(`The schema does not describe ${key}`);
  const { options, values } = layers.at(-1);
  const listed = [...(options ?? (values instanceof Set ? values : []))];
  // A union has schemas for its options, and its description says what they are.
  const choices = listed
    .filter((each) => typeof each !== 'object')
    .map(code)
    .join(', ');
  const fallback = layers.find(({ def }) => 'defaultValue' in def)?.def.defaultValue;
  const isShown = fallback !== undefined && typeof fallback !== 'object';
  return [choices, description, isShown && `Default: ${code(fallback)}`].filter(Boolean).join('. ');
}

function table(head: string[], rows: string[][]) {
  return [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |\n`)
    .join('');
}

function keys(schema: unknown, title = 'Key', leftOut: string[] = []) {
  const shown = Object.entries(shapeOf(schema)).filter(([key]) => !leftOut.includes(key));
  return table(
    [title, 'Meaning'],
    shown.map(([key, each]) => [nameOf(key, each), meaningOf(key, each)]),
  );
}

function keyList(schema: unknown, leftOut: string[]) {
  const shown = Object.entries(shapeOf(schema)).filter(([key]) => !leftOut.includes(key));
  return shown.map(([key, each]) => nameOf(key, each)).join(', ');
}

const output = (type: string) => outputEvent.options.find(({ shape }) => shape.type.value === type);

function routes() {
  const { paths } = documents('tailrace').get('openapi.json') as any;
  const rows = Object.entries<any>(paths).flatMap(([path, methods]) =>
    Object.entries<any>(methods).map(([method, { summary, parameters = [] }]) => [
      code(`${method.toUpperCase()} ${path}`),
      parameters.map(({ name }: any) => code(name)).join(', '),
      summary,
    ]),
  );
  return table(['Route', 'Parameters', 'For'], rows);
}

export const TABLES: Record<string, () => string> = {
  desk: () => keys(contract.deskFile),
  volatility: () => keys(volatilitySpec),
  'file settings': () => keys(contract.fileSettings),
  factor: () => keys(defined.factor),
  measure: () => keys(defined.measure),
  scenario: () => keys(defined.scenario),
  limit: () => keys(defined.limit),
  fund: () => keys(defined.fund),
  'fund result': () => keys(contract.fundResult, 'Field'),
  change: () => keys(contract.changeEvent, 'Field', ENVELOPE),
  liquidity: () => keys(defined.liquidity),
  funding: () => keys(defined.funding),
  topic: () => keys(contract.topicMapping),
  'topic field': () => keys(valuesOf(shapeOf(contract.topicMapping).fields)),
  instruments: () =>
    table(
      ['`kind`', 'Keys'],
      defined.instrument.options.map((kind) => [
        code(layersOf(kind.shape.kind).at(-1).value),
        keyList(kind, ['kind']),
      ]),
    ),
  'events in': () =>
    table(
      ['`type`', 'Fields', 'Meaning'],
      Object.entries(contract.flowSchemas).map(([type, schema]) => [
        code(type),
        keyList(schema, ['time']),
        meaningOf(type, schema),
      ]),
    ),
  var: () => keys(output('var'), 'Field', ENVELOPE),
  'measure result': () => keys(contract.measureResult, 'Field'),
  quality: () => keys(contract.quality, 'Field'),
  'scenario result': () => keys(contract.scenarioResult, 'Field'),
  alert: () => keys(output('alert'), 'Field', ENVELOPE),
  rejected: () => keys(output('rejected'), 'Field', ENVELOPE),
  'limit events': () =>
    table(
      ['`type`', 'Fields'],
      ['acknowledged', 'escalation', 'limit-change'].map((type) => [
        code(type),
        keyList(output(type), [...ENVELOPE, 'id', 'limit', 'book']),
      ]),
    ),
  explanation: () => keys(contract.explanation, 'Field'),
  routes,
};
