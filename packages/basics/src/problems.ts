import { closest, distance } from 'fastest-levenshtein';
import type * as z from 'zod';

export type Path = readonly (string | number)[];

/** One thing wrong with an input, and where in it. */
export interface Problem {
  readonly path: Path;
  readonly message: string;
}

export type Checked<T> = Readonly<{ ok: true; value: T } | { ok: false; problems: Problem[] }>;

const SHOWN_LENGTH_MAX = 60;
const NAMES_SHOWN_MAX = 10;

/** Zod copies this and sets `async`. Were the key new, V8 would make a class for each copy, and each parse would be slow. */
const PARSING = { error: reword, async: false };

/** Parses with a schema, wording its complaints for the person who wrote the input. */
export function check<T>(schema: z.ZodType<T>, input: unknown): Checked<T> {
  const parsed = schema.safeParse(input, PARSING);
  if (parsed.success) return { ok: true, value: parsed.data };
  const problems = parsed.error.issues.map((issue) => {
    const path = issue.path as (string | number)[];
    const { message } = issue;
    return { path: issue.code === 'unrecognized_keys' ? [...path, issue.keys[0]!] : path, message };
  });
  return { ok: false, problems };
}

export function describeProblem({ path, message }: Problem): string {
  return path.length === 0 ? message : `${path.join('.')}: ${message}`;
}

/** A clause to append to a message, or nothing if no known name is near. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const byLowerCase = new Map(Array.from(known, (name) => [name.toLowerCase(), name]));
  if (byLowerCase.size === 0) return '';
  const nearest = closest(word.toLowerCase(), [...byLowerCase.keys()]);
  const isNear = distance(word.toLowerCase(), nearest) <= Math.ceil(word.length / 3);
  return isNear ? ` (did you mean ${byLowerCase.get(nearest)}?)` : '';
}

/** A value as the user wrote it, cut short. Nested ones are named, as they can be any size. */
export function show(value: unknown): string {
  if (value instanceof Date) return 'a Date object';
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'a mapping';
  const text = typeof value === 'string' ? JSON.stringify(value) : String(value);
  return text.length > SHOWN_LENGTH_MAX ? `${text.slice(0, SHOWN_LENGTH_MAX)}…` : text;
}

/** Names the first few, and counts the rest. */
export function firstFew(names: readonly string[]): string {
  const more = names.length - NAMES_SHOWN_MAX;
  return names.slice(0, NAMES_SHOWN_MAX).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function mustBeOneOf(options: readonly unknown[], input: unknown): string {
  const names = options.filter((option) => option !== undefined).map(String);
  const wanted = `must be ${names.length > 1 ? 'one of ' : ''}${names.join(', ')}`;
  if (input === undefined) return `${wanted}, but is missing`;
  return `${wanted}, not ${show(input)}${typeof input === 'string' ? didYouMean(input, names) : ''}`;
}

const TYPE_NAMES: Partial<Record<string, string>> = {
  object: 'a mapping',
  array: 'a list',
  tuple: 'a list',
  int: 'a whole number',
  boolean: 'true or false',
};

function reword(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      if (issue.input === undefined) return 'is missing';
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}, not ${show(issue.input)}`;
    case 'invalid_value':
      return mustBeOneOf(issue.values, issue.input);
    case 'invalid_union': {
      const { discriminator, options, input } = issue;
      if (discriminator === undefined || !Array.isArray(options)) return undefined;
      return mustBeOneOf(options, (input as Record<string, unknown>)[discriminator]);
    }
    case 'too_small':
    case 'too_big': {
      const bound =
        issue.code === 'too_small' ? `at least ${issue.minimum}` : `at most ${issue.maximum}`;
      return issue.origin === 'array' ? `must have ${bound} items` : `must be ${bound}`;
    }
    default:
      return undefined;
  }
}
