/**
 * Where two answers differ, one line for each path. Numbers may differ by `tolerance` times the larger
 * of them, or times `floor` if both are smaller than that.
 */
export function differences(a: any, b: any, tolerance: number, floor = 1, path = ''): string[] {
  if (typeof a === 'number' && typeof b === 'number') {
    const gap = Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b), floor);
    return gap <= tolerance ? [] : [`${path}: ${a} against ${b} (${gap.toExponential(1)})`];
  }
  if (a && b && typeof a === 'object' && typeof b === 'object') {
    return Object.keys({ ...a, ...b }).flatMap((key) =>
      differences(a[key], b[key], tolerance, floor, `${path}.${key}`),
    );
  }
  const shown = (value: unknown) =>
    value === undefined ? 'nothing' : JSON.stringify(value).slice(0, 200);
  return a === b ? [] : [`${path}: ${shown(a)} against ${shown(b)}`];
}
