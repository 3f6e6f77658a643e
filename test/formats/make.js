// Runs the built command through a few days, and keeps what it stored as the fixture of its format:
//   node test/formats/make.js
// A fixture stands for the users who have such data. Once its format is released, never make it again.
/* global fetch */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { DESK, EARLY, HISTORY, LATE, NEXT, ROUTES } from './scenario.js';

const COMMAND = join(import.meta.dirname, '../../dist/tailrace.js');
const FORMAT_SOURCE = join(import.meta.dirname, '../../packages/runtime/src/format.ts');
/** Past the intervals of snapshots, checkpoints, the store and the measuring of lag. */
const SETTLE_MS = 2500;

const scratch = mkdtempSync(join(tmpdir(), 'tailrace-fixture-'));
const data = join(scratch, 'data');
writeFileSync(join(scratch, 'history.csv'), HISTORY);
writeFileSync(join(scratch, 'desk.json'), JSON.stringify(DESK));

const stored = await run([EARLY, LATE]);
const format = Number(/FORMAT = (\d+)/.exec(readFileSync(FORMAT_SOURCE, 'utf8'))[1]);
const fixture = join(import.meta.dirname, String(format));
if (existsSync(fixture)) throw new Error(`${fixture} exists`);
mkdirSync(fixture);
const anonymous = ['--owner=0', '--group=0', '--numeric-owner'];
execFileSync('tar', ['-czf', join(fixture, 'data.tar.gz'), ...anonymous, '-C', data, 'topics']);
execFileSync(process.execPath, [COMMAND, 'backup', join(fixture, 'backup.gz'), '--data', data]);

const continued = await run([NEXT]);
writeFileSync(join(fixture, 'answers.json'), JSON.stringify({ stored, next: NEXT, continued }));
rmSync(scratch, { recursive: true });

/** Sends each record, and returns each route's answer. */
async function run(records) {
  const flags = ['--data', data, '--port', '0', '--clock', 'event'];
  const server = spawn(process.execPath, [COMMAND, 'serve', join(scratch, 'desk.json'), ...flags]);
  const exited = once(server, 'exit');
  try {
    const url = await urlOf(server);
    const get = async (route) => (await succeeded(fetch(url + route))).json();
    await settled(url);
    for (const events of records) {
      await succeeded(fetch(`${url}/v1/events`, { method: 'POST', body: JSON.stringify(events) }));
      await settled(url);
    }
    return Object.fromEntries(
      await Promise.all(ROUTES.map(async (route) => [route, await get(route)])),
    );
  } finally {
    server.kill();
    await exited;
  }
}

/** Until no service has had anything to read at two looks in a row. */
async function settled(url) {
  for (let quietLooks = 0; quietLooks < 2;) {
    await sleep(SETTLE_MS);
    const metrics = await (await succeeded(fetch(`${url}/metrics`))).text();
    const idleServices = metrics.match(/^tailrace_lag_records\S* 0$/gm) ?? [];
    quietLooks = idleServices.length === 3 ? quietLooks + 1 : 0;
  }
}

async function urlOf(server) {
  for await (const line of createInterface({ input: server.stderr })) {
    if (!line.startsWith('{')) throw new Error(line);
    const { url } = JSON.parse(line);
    if (url) return url;
  }
  throw new Error('serve has stopped');
}

async function succeeded(request) {
  const response = await request;
  if (!response.ok) throw new Error(`${response.url}: ${await response.text()}`);
  return response;
}
