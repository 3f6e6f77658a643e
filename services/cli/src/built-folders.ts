// The build puts these beside the bundle.
import { join } from 'node:path';

export const DASHBOARD_FOLDER = join(import.meta.dirname, 'dashboard');
export const THREAD_SCRIPT = new URL('thread.js', import.meta.url);
export const ARCHIVE_THREAD_SCRIPT = new URL('archive-thread.js', import.meta.url);
