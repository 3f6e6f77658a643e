/** The path of every field in a value, in order. `[]` stands for any item of a list. */
export function fieldPaths(value: unknown, path = ''): string[] {
  if (typeof value !== 'object' || value === null) return [path];
  const paths = Array.isArray(value)
    ? value.flatMap((item) => fieldPaths(item, `${path}[]`))
    : Object.entries(value).flatMap(([key, each]) => fieldPaths(each, `${path}.${key}`));
  return [...new Set(paths)].sort();
}
