import { createHash } from 'node:crypto';
import { fields, InputError, type FileOrigin } from '@tailrace/basics';
import { ROLES, type Caller } from '@tailrace/events';

/** Nothing limits the rate of guesses, so a token must be too long to guess. */
const TOKEN = /^[\x21-\x7e]{20,500}$/;

/**
 * Who holds each token. Only digests are kept, so the time that a look-up takes tells nothing of a
 * token. No message quotes any part of a line, since a token may stand in the wrong column.
 */
export class Tokens {
  private readonly callers = new Map<string, Caller>();

  get size(): number {
    return this.callers.size;
  }

  callerWith(token: string): Caller | undefined {
    return this.callers.get(digest(token));
  }

  add(caller: Required<Caller>, token: string, origin?: FileOrigin): void {
    if (!TOKEN.test(token)) {
      throw new InputError(
        'a token must be 20 to 500 ASCII characters with no spaces; try `openssl rand -hex 32`',
        origin,
      );
    }
    if (this.callerWith(token)) throw new InputError('this token is given twice', origin);
    this.callers.set(digest(token), caller);
  }

  /** Lines of `NAME ROLE TOKEN`, where ROLE may be several joined by commas. A line that starts with `#` is a comment. */
  addFile(text: string, file: string): void {
    const before = this.size;
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      if (/^\s*(#|$)/.test(line)) continue;
      const origin = { file, line: index + 1 };
      const words = line.trim().split(/\s+/);
      const name = fields.name.safeParse(words[0]).data;
      const stated = words.slice(1, -1).join(' ').split(/ ?, ?/);
      const roles = stated.flatMap((word) => ROLES.find((role) => role === word) ?? []);
      if (name === undefined || roles.length < stated.length) {
        const expected = `NAME ROLE TOKEN, where ROLE is one of ${ROLES.join(', ')}, or several joined by commas`;
        throw new InputError(`a line must be ${expected}`, origin);
      }
      this.add({ name, roles }, words.at(-1)!, origin);
    }
    if (this.size === before) throw new InputError('it holds no tokens', { file });
  }
}

function digest(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
