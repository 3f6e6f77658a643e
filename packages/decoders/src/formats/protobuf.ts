import protobuf from 'protobufjs';
import { hex, integer, ZERO_OR_UNSET, type Decoder } from '../decoded.ts';
import type { SchemaText } from '../registry/fetch-schema.ts';
import { addBuiltIns, wellKnown } from './protobuf-built-ins.ts';

export function protobufDecoder({ text, references }: SchemaText): Decoder {
  const root = new protobuf.Root();
  const parse = (file: string): string | undefined =>
    protobuf.parse(file, root, { keepCase: true }).package;
  // A record's indexes count this file's messages alone, and the others may share its package.
  const name = parse(text);
  const messages = messagesIn(name === undefined ? root : root.define(name));
  references.forEach(parse);
  addBuiltIns(root);
  root.resolveAll();

  return (payload) => {
    const reader = protobuf.Reader.create(payload);
    const type = indexedMessage(messages, reader);
    return { value: plainMessage(type, type.decode(reader)), schema: type.fullName.slice(1) };
  };
}

function messagesIn(parent: Pick<protobuf.Namespace, 'nestedArray'>): protobuf.Type[] {
  return parent.nestedArray.filter((each) => each instanceof protobuf.Type);
}

/** A count and then the path down to the message, in zigzag varints. A count of 0 means the first. */
function indexedMessage(messages: protobuf.Type[], reader: protobuf.Reader): protobuf.Type {
  const count = reader.sint32();
  let type = count === 0 ? messages[0] : undefined;
  for (let depth = 0; depth < count; depth++) {
    type = (type ? messagesIn(type) : messages)[reader.sint32()];
    if (!type) break;
  }
  if (!type) throw new Error("its message indexes name none of the schema's messages");
  return type;
}

/** Has every field of the schema, and for each oneof the name of the field that is set. */
function plainMessage(type: protobuf.Type, message: object): unknown {
  const sent = message as Record<string, unknown>;
  const entries = type.fieldsArray.map((field): [string, unknown] => [
    field.name,
    plainField(field, Object.hasOwn(sent, field.name) ? sent[field.name] : undefined),
  ]);
  for (const { name, fieldsArray } of type.oneofsArray) {
    const isImplied = fieldsArray.some((field) => field.options?.proto3_optional);
    if (!isImplied) entries.push([name, sent[name] ?? null]);
  }
  return wellKnown(type.fullName, Object.fromEntries(entries));
}

function plainField(field: protobuf.Field, value: unknown): unknown {
  if (field instanceof protobuf.MapField) return plainMap(field, value ?? {});
  if (field.repeated) return plainList(field, (value ?? []) as unknown[]);
  if (value !== undefined) return plainValue(field, value);
  if (field.resolvedType instanceof protobuf.Type) return null;
  if (field.hasPresence) {
    return field.options?.default === undefined ? null : plainValue(field, field.typeDefault);
  }
  // An enum's first value, false and '' are all that a sender could mean by leaving these out.
  const zero = plainValue(field, field.type === 'bytes' ? Buffer.alloc(0) : field.typeDefault);
  return zero === 0 ? ZERO_OR_UNSET : zero;
}

function plainMap(field: protobuf.MapField, map: object): unknown {
  const { keyType } = field;
  const isUnsigned = keyType === 'uint64' || keyType === 'fixed64';
  // protobufjs keeps a 64-bit key as its eight bytes, or as '0' if it was not sent.
  const nameOf = (key: string): string =>
    keyType.endsWith('64') && key !== '0'
      ? String(plainValue({ type: keyType }, protobuf.util.longFromHash(key, isUnsigned)))
      : key;
  return Object.fromEntries(
    Object.entries(map).map(([key, each]) => [nameOf(key), plainValue(field, each)]),
  );
}

/** In a schema that a serializer registered, a map is spelt out as a list of entries. */
function plainList(field: protobuf.Field, items: unknown[]): unknown {
  const type = field.resolvedType;
  if (!(type instanceof protobuf.Type && type.options?.map_entry === true)) {
    return items.map((each) => plainValue(field, each));
  }
  return Object.fromEntries(
    (items as { key: unknown; value: unknown }[]).map(({ key, value }) => [
      plainValue(type.fields.key!, key),
      value === null ? null : plainValue(type.fields.value!, value),
    ]),
  );
}

type Typed = Pick<protobuf.Field, 'type'> & Partial<Pick<protobuf.Field, 'resolvedType'>>;

function plainValue({ type, resolvedType }: Typed, value: unknown): unknown {
  if (resolvedType instanceof protobuf.Type) return plainMessage(resolvedType, value as object);
  if (resolvedType instanceof protobuf.Enum)
    return resolvedType.valuesById[value as number] ?? value;
  if (type === 'bytes') return hex(value as Uint8Array);
  return type.endsWith('64') ? integer(BigInt(String(value))) : value;
}
