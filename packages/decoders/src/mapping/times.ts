import { isDate, parseInstant, show, type Moment } from '@tailrace/basics';
import { isPlausibleTime, type FieldRule } from '@tailrace/events';
import { DateTime } from 'luxon';
import { BadRecord } from '../decoded.ts';
import { wordFor } from './paths.ts';

const NS_PER = { s: 10n ** 9n, ms: 10n ** 6n, us: 1000n, ns: 1n };

export function timeFrom(value: unknown, rule: FieldRule): Moment {
  const text = wordFor(value) ?? '';
  if (rule.pattern === undefined && isDate(text)) return text;
  const epoch = rule.pattern === undefined ? epochMs(text, rule.unit) : undefined;
  const time = epoch ?? writtenTime(text, rule);
  if (time === undefined) {
    throw new BadRecord(
      `must be a time as ${rule.pattern ?? 'ISO 8601 or a number'}, not ${show(value)}`,
    );
  }
  if (isPlausibleTime(time)) return time;
  const hint =
    epoch === undefined
      ? ''
      : ` in ${rule.unit ?? 'ms'}; check its unit (s, ms, us or ns), or give a pattern`;
  throw new BadRecord(`${show(value)} is no plausible time${hint}`);
}

export function dateFrom(value: unknown, { pattern }: FieldRule): unknown {
  if (pattern === undefined) return value;
  const date = DateTime.fromFormat(wordFor(value) ?? '', pattern, {
    zone: 'utc',
    setZone: true,
    locale: 'en-US',
  });
  if (!date.isValid) throw new BadRecord(`must be a date as ${pattern}, not ${show(value)}`);
  return date.toISODate();
}

/** In whole numbers, since a double cannot hold nanoseconds. */
function epochMs(text: string, unit: FieldRule['unit'] = 'ms'): number | undefined {
  const [, whole, fraction = ''] = /^(-?\d{1,30})(?:\.(\d{1,30}))?$/.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const divisor = NS_PER.ms * 10n ** BigInt(fraction.length);
  return Number((BigInt(whole + fraction) * NS_PER[unit]) / divisor);
}

function writtenTime(text: string, { pattern, zone }: FieldRule): number | undefined {
  if (pattern === undefined) {
    const instant = parseInstant(text);
    // luxon would date a bare time of day today.
    if (instant !== undefined || !/^\d{4}-\d\d-\d\d[T ]\d/.test(text)) return instant;
  }
  const read = (zone: string): DateTime => {
    const options = { zone, setZone: true, locale: 'en-US' };
    return pattern === undefined
      ? DateTime.fromISO(text.replace(' ', 'T'), options)
      : DateTime.fromFormat(text, pattern, options);
  };
  const asUtc = read('utc');
  if (!asUtc.isValid) return undefined;
  const hasOffset = asUtc.toMillis() === read('utc+1').toMillis();
  if (hasOffset) return asUtc.toMillis();
  if (zone === undefined) throw new BadRecord(`${show(text)} has no offset; give its zone`);

  const local = read(zone);
  const isSkipped = local.hour !== asUtc.hour || local.minute !== asUtc.minute;
  if (isSkipped || local.getPossibleOffsets().length > 1) {
    throw new BadRecord(
      `${show(text)} is skipped or repeated by a change of the clocks in ${zone}`,
    );
  }
  return local.toMillis();
}
