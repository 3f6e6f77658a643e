// The messages that a registry knows by heart, and so leaves out of a schema's references.
import protobuf from 'protobufjs';
import { decimal, decimalText, instant, ZERO_OR_UNSET } from '../decoded.ts';

const GOOGLE_FILES = ['any', 'duration', 'empty', 'field_mask', 'struct', 'timestamp', 'wrappers'];

/** Custom options extend these. No record holds one, so they need no fields. */
const OPTIONS = ['File', 'Message', 'Field', 'Oneof', 'Enum', 'EnumValue', 'Service', 'Method'];

/** No event needs their fields, but a schema that names one must still load. */
const UNREAD =
  'Color DateTime Expr Fraction Interval LatLng PhoneNumber PostalAddress Quaternion TimeZone';

const ENUMS = {
  CalendarPeriod: 'CALENDAR_PERIOD_UNSPECIFIED DAY WEEK FORTNIGHT MONTH QUARTER HALF YEAR',
  DayOfWeek: 'DAY_OF_WEEK_UNSPECIFIED MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY',
  Month:
    'MONTH_UNSPECIFIED JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER ' +
    'NOVEMBER DECEMBER',
};

const OTHER_FILES = [
  `package google.protobuf; ${OPTIONS.map((name) => `message ${name}Options {}`).join(' ')}`,
  `package confluent.type;
   message Decimal { bytes value = 1; uint32 precision = 2; int32 scale = 3; }`,
  `package google.type;
   message Date { int32 year = 1; int32 month = 2; int32 day = 3; }
   message Decimal { string value = 1; }
   message Money { string currency_code = 1; int64 units = 2; int32 nanos = 3; }
   message TimeOfDay { int32 hours = 1; int32 minutes = 2; int32 seconds = 3; int32 nanos = 4; }`,
];

/** Adds those that the schema's references have not brought. */
export function addBuiltIns(root: protobuf.Root): void {
  const builtIns = new protobuf.Root();
  for (const name of GOOGLE_FILES) {
    builtIns.addJSON(protobuf.common.get(`google/protobuf/${name}.proto`)!.nested!);
  }
  for (const file of OTHER_FILES) {
    protobuf.parse(`syntax = "proto3"; ${file}`, builtIns, { keepCase: true });
  }
  const types = builtIns.define('google.type');
  for (const name of UNREAD.split(' ')) types.add(new protobuf.Type(name));
  for (const [name, values] of Object.entries(ENUMS)) {
    const numbered = values.split(' ').map((value, number) => [value, number] as const);
    types.add(new protobuf.Enum(name, Object.fromEntries(numbered)));
  }

  for (const name of ['google.protobuf', 'google.type', 'confluent.type']) {
    const target = root.define(name);
    for (const each of builtIns.define(name).nestedArray) {
      if (!target.get(each.name)) target.addJSON({ [each.name]: each.toJSON() });
    }
  }
}

/** The single value that a message stands for, or else its fields. Within one, an unsent 0 is 0. */
export function wellKnown(fullName: string, message: Record<string, unknown>): unknown {
  const number = (name: string): number =>
    message[name] === ZERO_OR_UNSET ? 0 : Number(message[name]);
  const digits = (name: string, length: number): string =>
    String(Math.abs(number(name))).padStart(length, '0');
  switch (fullName) {
    case '.google.protobuf.Timestamp':
      return instant(number('seconds') * 1000 + Math.floor(number('nanos') / 1e6));
    case '.google.type.Date':
      return `${digits('year', 4)}-${digits('month', 2)}-${digits('day', 2)}`;
    case '.google.type.Money':
      return decimalText(BigInt(number('units')) * 10n ** 9n + BigInt(number('nanos')), 9);
    case '.google.type.Decimal':
      return message.value;
    case '.confluent.type.Decimal':
      return decimal(
        Buffer.from((message.value as string).slice('0x'.length), 'hex'),
        number('scale'),
      );
    default:
      if (!/^\.google\.protobuf\.(Double|Float|U?Int\d+|Bool|String|Bytes)Value$/.test(fullName))
        return message;
      return message.value === ZERO_OR_UNSET ? 0 : message.value;
  }
}
