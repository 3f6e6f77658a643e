import { fields } from '@tailrace/basics';
import * as z from 'zod';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** OpenAPI 3.1 takes the first, and AsyncAPI the second. */
export type Dialect = 'draft-2020-12' | 'draft-07';

/** The JSON that a schema accepts (`input`) or that it describes (`output`). */
export function jsonSchemaOf(
  schema: z.ZodType,
  io: 'input' | 'output',
  target: Dialect = 'draft-2020-12',
): JsonSchema {
  const { $schema, ...described } = z.toJSONSchema(schema, {
    io,
    target,
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      const { json, values } = fields.writtenAs.get(zodSchema) ?? {};
      Object.assign(jsonSchema, json);
      if (values) jsonSchema.additionalProperties = jsonSchemaOf(values, 'input', target);
      // Later versions add fields, and a consumer that validates must not break when they do.
      if (io === 'output' && jsonSchema.additionalProperties === false) {
        delete jsonSchema.additionalProperties;
      }
    },
  });
  return described;
}
