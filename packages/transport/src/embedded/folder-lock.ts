import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@tailrace/events';

const CLAIM = /^lock\.(\d+)\.(.+)$/;
/** The birth of a process on a system with no `/proc`. */
const UNKNOWN = 'unknown';

/**
 * Claims the folder, and returns the call that frees it. Each process writes its own claim before
 * it looks for others, so two that start together cannot both win. A claim holds only while its
 * process lives, so after a kill there is no time-out to wait for.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const own = `lock.${process.pid}.${await birthOf(process.pid)}`;
  const inUse = (pid: number, claim: string): InputError =>
    new InputError(`The data folder ${folder} is in use by process ${pid}, which holds ${claim}`);
  const unlock = (): Promise<void> => rm(join(folder, own), { force: true });

  await writeFile(join(folder, own), '', { flag: 'wx' }).catch((error: unknown) => {
    throw (error as NodeJS.ErrnoException).code === 'EEXIST' ? inUse(process.pid, own) : error;
  });
  for (const name of await readdir(folder)) {
    const [, pid, birth] = CLAIM.exec(name) ?? [];
    if (name === own || birth === undefined) continue;
    if (exists(Number(pid)) && [birth, UNKNOWN].includes(await birthOf(Number(pid)))) {
      await unlock();
      throw inUse(Number(pid), name);
    }
    await rm(join(folder, name), { force: true });
  }
  return unlock;
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Tells a process from an earlier one with its id, as a restarted container's always has. */
async function birthOf(pid: number): Promise<string> {
  const stat = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  if (stat === undefined) return UNKNOWN;
  // proc(5): after the command's name come the state and, 19 fields on, the start time.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  if (fields[0] === 'Z') return 'dead';
  const boot = await readFile('/proc/sys/kernel/random/boot_id', 'utf8').catch(() => '');
  return `${boot.slice(0, 8)}-${fields[19]!}`;
}
