// Where `serve` keeps its state when it is not told.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { Command } from './testing/command.ts';
import { Rig } from './testing/rig.ts';
import { Server } from './testing/server.ts';
import { TWO_SHARES } from './testing/two-shares.ts';

// The desk holds 100 of A at 100 and 100 of B at 50, so this takes its value from 15,000 to 16,000.
const trade = { type: 'trade', id: 'T1', book: 'alpha', symbol: 'A', quantity: 10 };

async function refusalOf(command: Command) {
  expect(await command.exited, command.stderr).toBe(2);
  return command.stderr;
}

describe.concurrent('serve with neither --data nor --kafka', () => {
  test('keeps a trade that got 202 through a kill, in a private folder that --desk finds', async (context) => {
    const rig = new Rig(context);
    const desk = rig.desk(TWO_SHARES);
    const folder = join(rig.folder, '.tailrace', 'desk.json');
    execFileSync('git', ['init', '--quiet', rig.folder]);
    const first = await rig.serve(desk).ready();
    expect(await first.logged(/^Keeping the state in/)).toMatchObject({ folder });
    expect(await refusalOf(rig.serve(desk))).toMatch(/in use by process.*--ephemeral/);
    await first.send(trade);
    await first.stop('SIGKILL');

    // The desk's folder stands for its file.
    const second = await rig.serve(rig.folder).ready();
    await second.shows({ value: 16_000 });
    await second.stop();
    expect(statSync(folder).mode & 0o777).toBe(0o700);
    const seen = execFileSync('git', ['-C', rig.folder, 'status', '--porcelain']);
    expect(String(seen)).toBe('?? desk.json\n');

    const backup = join(rig.folder, 'backup');
    expect(await refusalOf(rig.start('backup', backup, '--data', rig.folder))).toContain('--desk');
    await rig.run('backup', backup, '--desk', desk);
    rmSync(folder, { recursive: true });
    expect(await refusalOf(rig.start('restore', backup, '--desk', `${desk}x`))).toContain(
      'desk file',
    );
    await rig.run('restore', backup, '--desk', rig.folder);
    expect(statSync(folder).mode & 0o777).toBe(0o700);
    await (await rig.serve(desk).ready()).shows({ value: 16_000 });
  });

  test('keeps nothing with --ephemeral, and uses the current folder with no desk', async (context) => {
    const rig = new Rig(context);
    const ephemeral = await rig.serve(rig.desk(TWO_SHARES), '--ephemeral').ready();
    await ephemeral.send(trade);
    await ephemeral.stop();
    expect(readdirSync(rig.folder)).toEqual(['desk.json']);

    await rig.serve().ready();
    expect(existsSync(join(rig.folder, '.tailrace', 'no-desk', 'topics'))).toBe(true);
  });

  test('takes neither a replay for a live desk, nor a live desk for a replay', async (context) => {
    const rig = new Rig(context);
    rig.write('prices.csv', 'date,A\n2024-03-04,100\n2024-03-05,101\n2024-03-06,102\n');
    const desk = rig.desk({ prices: ['prices.csv'] });
    const replay = (from: string) => rig.serve(desk, '--clock', 'event', '--from', from);
    const first = await replay('2024-03-06').ready();
    await first.stop();
    expect(first.stderr).not.toContain('afresh');

    expect(await refusalOf(rig.serve(desk))).toMatch(/event clock.*--clock event.*start afresh/);
    expect(await refusalOf(replay('2024-03-05'))).toMatch(/up to 2024-03-05.*start afresh/);
    const again = await replay('2024-03-06').ready();
    await again.logged(/--from only seeds a new one. To start afresh, delete/);
    await again.stop();

    rmSync(join(rig.folder, '.tailrace'), { recursive: true });
    await (await rig.serve(desk).ready()).stop();
    expect(await refusalOf(replay('2024-03-07'))).toMatch(/a live pipeline.*start afresh/);
  });

  test('does not start where it cannot write, or on settings that conflict', async (context) => {
    const rig = new Rig(context);
    const desk = rig.desk(TWO_SHARES);
    // Unlike a folder's mode, a file in the way also stops the superuser.
    rig.write('.tailrace', '');
    expect(await refusalOf(rig.serve(desk))).toMatch(/Cannot write.*--data DIR.*--ephemeral/);
    const both = new Server(['serve', desk, '--data', rig.folder], { TAILRACE_EPHEMERAL: 'true' });
    expect(await refusalOf(rig.own(both))).toMatch(/TAILRACE_EPHEMERAL.*--data/);
  });

  test("init adds the folder to a .gitignore, and writes no desk over another's state", async (context) => {
    const rig = new Rig(context);
    const gitignore = rig.write('.gitignore', '*.log');
    await rig.run('init', rig.folder);
    expect(readFileSync(gitignore, 'utf8')).toBe('*.log\n.tailrace/\n');

    const used = join(rig.folder, 'used');
    mkdirSync(join(used, '.tailrace', 'desk.yaml'), { recursive: true });
    expect(await refusalOf(rig.start('init', used))).toContain('exists already');
  });
});
