import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error('maxRSS', process.resourceUsage().maxRSS, 'cpu', process.cpuUsage().user + process.cpuUsage().system))`;

/** Runs the built command on a desk, from process start to exit. */
export function timedCommand(command: string, desk: object, ...args: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'tailrace-'));
  const file = join(folder, 'desk.json');
  writeFileSync(file, JSON.stringify(desk));
  const timed = timedRun('.', [command, file, ...args]);
  rmSync(folder, { recursive: true });
  return timed;
}

/** Runs the command that is built in this checkout. */
export function timedRun(checkout: string, args: readonly string[]) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_MEMORY, join(checkout, 'dist/tailrace.js'), ...args],
    { maxBuffer: 2 ** 30 },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(stderr.toString());
  const [, kilobytes, cpuMicroseconds] = /maxRSS (\d+) cpu (\d+)/.exec(stderr.toString())!;
  const cpuSeconds = Number(cpuMicroseconds) / 1e6;
  return { seconds, cpuSeconds, megabytes: Number(kilobytes) / 1024, stdout };
}

export function report(what: string, measured: number, unit: string, target?: number) {
  console.log(`${what}: ${measured.toFixed(1)} ${unit}${target ? ` (target ${target})` : ''}`);
  if (target && measured >= target) process.exitCode = 1;
}
