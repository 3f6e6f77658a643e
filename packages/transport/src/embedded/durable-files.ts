import { open, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Marks a file or folder that is still being made. No topic's name can hold it. */
export const UNFINISHED = '~';

/** After a crash the file has its old content or the new, never a part. */
export async function replaceFile(path: string, content: Buffer | string): Promise<void> {
  await writeFile(path + UNFINISHED, content, { flush: true });
  await rename(path + UNFINISHED, path);
  await syncFolder(dirname(path));
}

/** Makes the folder's list of names durable. Windows has no such call. */
export async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}
