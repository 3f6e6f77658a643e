export { registryAccess } from './registry/access.ts';
export { SchemaRegistry } from './registry/schema-registry.ts';
export { needsRegistry, Translator } from './translator.ts';
