import { failure, success, type Result } from '@tailrace/basics';

/**
 * The work's result, or else why it threw. A frame is evaluated again at each restart, so a throw that
 * got out would stop the pipeline for good. Contained, it leaves one figure unknown, with the reason.
 */
export function contained<T>(work: () => T): Result<T> {
  try {
    return success(work());
  } catch (error) {
    return failure(
      `it could not be evaluated: ${error instanceof Error ? error.message : String(error)}`,
    );
  }
}
