import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { expect, vi } from 'vitest';
import { COMMAND } from '../../testing/command.ts';

const BUILT = [process.execPath, COMMAND];

/** The deadline only turns a hang into a failure. */
export const eventually = <T>(check: () => T | Promise<T>) =>
  vi.waitFor(check, { timeout: 50_000, interval: 50 });

/** The whole lines so far that hold a JSON object. */
const jsonLines = (text: string): any[] =>
  text
    .split('\n')
    .slice(0, -1)
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));

/** The built command, as a process. It sees none of the caller's `TAILRACE_*` variables. */
export class Command {
  stdout = '';
  stderr = '';
  readonly child: ChildProcessWithoutNullStreams;
  readonly exited: Promise<number | null>;

  constructor(
    args: readonly string[],
    env: Record<string, string> = {},
    [program, ...script] = BUILT,
    cwd?: string,
  ) {
    this.child = spawn(program!, [...script, ...args], {
      cwd,
      env: { PATH: process.env.PATH, ...env },
    });
    this.child.stdout.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.child.stderr.setEncoding('utf8').on('data', (text) => (this.stderr += text));
    this.exited = once(this.child, 'close').then(([code]) => code);
  }

  get events() {
    return jsonLines(this.stdout);
  }

  get logs() {
    return jsonLines(this.stderr);
  }

  /** Waits for a line of the log. */
  logged(message: RegExp) {
    return eventually(() => {
      const line = this.logs.find(({ msg }) => message.test(msg));
      expect(line, `${message} in ${this.stderr}`).toBeDefined();
      return line;
    });
  }

  /** Returns the exit status. */
  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    return this.exited;
  }
}
