// The events that go in, typed as their sender writes them.
import type * as z from 'zod';
import type { definitionSchemas, DefinitionType } from '../desk/definitions.ts';
import type { definitionHead, flowSchemas } from './inputs.ts';

type Flows = typeof flowSchemas;
type Head = z.input<typeof definitionHead>;

/** A token supplies `by`. */
type WrittenFlow = {
  [T in keyof Flows]: { type: T; by?: string } & Omit<z.input<Flows[T]>, 'by'>;
}[keyof Flows];

type WrittenDefinition = {
  [T in DefinitionType]: { type: T } & Head &
    (z.input<(typeof definitionSchemas)[T]> | { removed: true });
}[DefinitionType];

export type EventInput = WrittenFlow | WrittenDefinition;
