// A claim on the folder is a Unix socket in it, which its process listens on. The kernel answers for
// a frozen process and refuses for a dead one, in whichever container it ran. So unlike a process id
// it holds across containers, and unlike a lease it leaves no time-out to wait for after a kill.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { lstat, mkdtemp, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError } from '@tailrace/basics';

const CLAIM = /^lock\.(\d+)\.\w+$/;

/** A socket's path is cut short at 104 bytes on macOS. This leaves room for a claim's name. */
const FOLDER_BYTES_MAX = 70;

/**
 * Claims the folder, and returns the call that frees it. Each process makes its own claim before
 * it looks for others, so two that start together cannot both win.
 */
export function lockFolder(folder: string): Promise<() => Promise<void>> {
  return byShortPath(resolve(folder), async (short) => {
    const own = `lock.${process.pid}.${randomBytes(4).toString('hex')}`;
    const server = createServer((socket) => socket.destroy()).unref();
    // Windows and some shared file systems have no sockets. A plain file then stands for the id.
    await once(server.listen({ path: join(short, own), writableAll: true }), 'listening').catch(
      () => writeFile(join(folder, own), ''),
    );
    const unlock = async (): Promise<void> => {
      server.close();
      await rm(join(folder, own), { force: true });
    };

    for (const name of await readdir(folder)) {
      const pid = CLAIM.exec(name)?.[1];
      if (name === own || pid === undefined) continue;
      if (await isHeld(join(short, name), Number(pid))) {
        await unlock();
        throw new InputError(
          `The data folder ${folder} is in use by process ${pid}, here or in a container, which holds ${name}`,
        );
      }
      await rm(join(folder, name), { force: true });
    }
    return unlock;
  });
}

async function isHeld(claim: string, pid: number): Promise<boolean> {
  try {
    if (!(await lstat(claim)).isSocket()) return process.kill(pid, 0);
    const socket = connect(claim);
    await once(socket, 'connect');
    socket.destroy();
    return true;
  } catch (error) {
    // Any other answer, such as that we may not ask, leaves the claim standing.
    const { code = '' } = error as NodeJS.ErrnoException;
    return !['ECONNREFUSED', 'ENOENT', 'ESRCH'].includes(code);
  }
}

async function byShortPath<T>(folder: string, use: (path: string) => Promise<T>): Promise<T> {
  if (Buffer.byteLength(folder) <= FOLDER_BYTES_MAX || process.platform === 'win32')
    return use(folder);
  const temporary = await mkdtemp(join(tmpdir(), 'lock'));
  try {
    await symlink(folder, join(temporary, 'to'));
    return await use(join(temporary, 'to'));
  } finally {
    await rm(temporary, { recursive: true });
  }
}
