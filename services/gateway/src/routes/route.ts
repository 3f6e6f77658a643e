import type { Caller, Role } from '@tailrace/events';
import type * as z from 'zod';
import type { Backend } from '../backend.ts';

/** One JSON route. Its checks, its access rule and its part of the OpenAPI document come from this. */
export interface Route<Query = unknown, Body = unknown, Answer = unknown> {
  /** The operation's id, and the client's method. */
  readonly name: string;
  readonly method: 'GET' | 'POST';
  readonly path: string;
  /** The role that a caller needs. */
  readonly role: Role;
  readonly summary: string;
  /** An object whose values arrive as strings. query-fields.ts has lists and numbers. */
  readonly query?: z.ZodType<Query>;
  readonly body?: z.ZodType<Body>;
  readonly response: z.ZodType<Answer>;
  /** When it refuses, beyond a malformed request, a missing token and an unreachable pipeline. */
  readonly refusals?: Readonly<Record<number, string>>;
  /** Throws an `HttpRefusal` to answer with anything but 200. */
  handle(
    request: CallContext & { readonly query: Query; readonly body: Body },
    backend: Backend,
  ): Promise<Frozen<NoInfer<Answer>>>;
}

/** What a handler has of the request and the answer, besides their content. */
export interface CallContext {
  readonly caller: Caller;
  /** Aborted if the caller hangs up. */
  readonly signal: AbortSignal;
  /** The query string, as it came. */
  readonly search: string;
  readonly setHeaders: (headers: Readonly<Record<string, string>>) => void;
}

/** Lets a handler answer with the engine's read-only values. */
type Frozen<T> = T extends object ? { readonly [Key in keyof T]: Frozen<T[Key]> } : T;

/** Checks a handler against its schemas. questions.ts has examples. */
export function route<Query, Body, Answer>(declared: Route<Query, Body, Answer>): Route {
  return declared;
}
