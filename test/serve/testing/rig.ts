import { mkdtempSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, type TestContext } from 'vitest';
import { Command } from './command.ts';
import { Server } from './server.ts';

/** One test's folder and processes. They go when it ends; a failure prints their logs first. */
export class Rig {
  readonly folder = mkdtempSync(join(tmpdir(), 'tailrace-test-'));
  private readonly commands: Command[] = [];

  constructor(protected readonly context: TestContext) {
    context.onTestFinished(async () => {
      await Promise.all(this.commands.map((command) => command.stop('SIGKILL')));
      await rm(this.folder, { recursive: true, force: true });
    });
    context.onTestFailed(() => {
      for (const { child, stderr } of this.commands) {
        console.error(`${child.spawnargs.slice(2).join(' ')}\n${stderr}`);
      }
    });
  }

  write(name: string, text: string) {
    writeFileSync(join(this.folder, name), text);
    return join(this.folder, name);
  }

  desk(desk: object) {
    return this.write('desk.json', JSON.stringify(desk, null, 2));
  }

  feed(records: readonly unknown[]) {
    return this.write('feed.jsonl', records.map((each) => `${JSON.stringify(each)}\n`).join(''));
  }

  start(...args: string[]) {
    return this.own(new Command(args));
  }

  /** Runs a command that must succeed. */
  async run(...args: string[]) {
    const command = this.start(...args);
    expect(await command.exited, command.stderr).toBe(0);
    return command;
  }

  /** On a port of its own choosing. It runs in the test's folder, where it keeps its state if it has no desk. */
  serve(...args: string[]) {
    return this.own(new Server(['serve', '--port', '0', ...args], {}, undefined, this.folder));
  }

  own<T extends Command>(command: T) {
    this.commands.push(command);
    return command;
  }
}
