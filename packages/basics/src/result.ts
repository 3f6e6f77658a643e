/** Thin or stale data is normal, so it comes back as a value that says why, never as 0 or NaN. */
export type Result<T> = Readonly<{ ok: true; value: T }> | Failure;
export type Failure = Readonly<{ ok: false; reason: string }>;

export function success<T>(value: T): Result<T> {
  return { ok: true, value };
}

export function failure(reason: string): Failure {
  return { ok: false, reason };
}

/** Every value, or the first failure. */
export function allOf<T>(results: readonly Result<T>[]): Result<T[]> {
  const values: T[] = [];
  for (const result of results) {
    if (!result.ok) return result;
    values.push(result.value);
  }
  return success(values);
}
