import { existsSync } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@tailrace/basics';
import { FRAMES } from '@tailrace/runtime';
import { openEmbeddedLog, type Log } from '@tailrace/transport';
import { defaultDataFolder, makeDataFolder } from './default-folder.ts';

/** For a command that reads a stopped pipeline's folder. `ifRunning` says what to do instead. */
export async function withDataFolder<T>(
  folder: string,
  ifRunning: string,
  work: (log: Log) => Promise<T>,
): Promise<T> {
  // Opening a log creates its folder, which a mistyped path must not leave behind.
  if (!holdsPipeline(folder)) {
    const hint = holdsPipeline(defaultDataFolder(folder))
      ? '. It is a desk, so give it as --desk'
      : '';
    throw new InputError(`${folder} is not a data folder that serve has written${hint}`);
  }
  const log = await openEmbeddedLog({ folder }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message}. ${ifRunning}`);
  });
  try {
    return await work(log);
  } finally {
    await log.close();
  }
}

function holdsPipeline(folder: string): boolean {
  return existsSync(join(folder, 'topics', FRAMES));
}

/** Makes a new pipeline's topics aside and then moves them in, so the folder gets all or none. */
export async function fillDataFolder(
  folder: string,
  fill: (log: Log) => Promise<void>,
): Promise<void> {
  if (existsSync(join(folder, 'topics'))) {
    throw new InputError(
      `${folder} already holds a pipeline. Move it aside, or restore into a new folder`,
    );
  }
  makeDataFolder(folder, 'Name another with --data');
  // Inside it, since the folder itself may be a mounted volume.
  const draft = join(folder, `restoring-${process.pid}`);
  const log = await openEmbeddedLog({ folder: draft });
  try {
    await fill(log).finally(() => log.close());
    await rename(join(draft, 'topics'), join(folder, 'topics'));
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
