import { join } from 'node:path';

/** The build puts the sample desk and its prices beside the bundle. */
export const SAMPLE_FOLDER = join(import.meta.dirname, 'sample');
