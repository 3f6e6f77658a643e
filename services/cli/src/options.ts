// Parsers for the values of flags.
import { check, fields } from '@tailrace/events';
import { InvalidArgumentError } from 'commander';

export const DEFAULT_PORT = 8080;

function bySchema<T>(schema: Parameters<typeof check<T>>[0]): (text: string) => T {
  return (text) => {
    const parsed = check(schema, text);
    if (!parsed.ok) throw new InvalidArgumentError(`It ${parsed.problems[0]!.message}.`);
    return parsed.value;
  };
}

export const date = bySchema(fields.date);
export const durationMs = bySchema(fields.durationMs);

export function positiveNumber(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0.');
}

export function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('It must be a port number from 0 to 65535.');
}

export function namespace(text: string): string {
  if (/^[\w.-]{1,200}$/.test(text)) return text;
  throw new InvalidArgumentError('It may hold letters, digits, dots, dashes and underscores.');
}

export function httpUrl(text: string): string {
  if (/^https?:$/.test(URL.parse(text)?.protocol ?? '')) return text.replace(/\/$/, '');
  throw new InvalidArgumentError(`It must be a URL such as http://127.0.0.1:${DEFAULT_PORT}.`);
}

export function listOf<T extends string>(known: readonly T[]): (text: string) => T[] {
  return (text) =>
    text.split(',').map((item) => {
      const match = known.find((name) => name === item.trim());
      if (match) return match;
      throw new InvalidArgumentError(`Choose among ${known.join(', ')}.`);
    });
}

export const SERVICES = ['ingest', 'risk', 'gateway'] as const;
export const EVENT_TYPES = ['var', 'scenario-var', 'alert', 'rejected'] as const;
