// The reference pages' examples of `serve` that need no broker.
import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { freePorts, makeCertificates } from '@tailrace/brokers';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { Newcomer } from '../install/testing/newcomer.ts';
import { refusal } from '../security/testing/secrets.ts';
import { Command, eventually } from '../serve/testing/command.ts';
import { Rig } from '../serve/testing/rig.ts';
import { atHour, TWO_SHARES } from '../serve/testing/two-shares.ts';
import { ROOT } from '../testing/command.ts';
import { exampleIn, serveExample } from './testing/example.ts';

test("the security page's gateway speaks HTTPS, and needs a token", async (context) => {
  const rig = new Rig(context);
  const { ca, server: pair } = await makeCertificates(rig.folder);
  const token = 't'.repeat(32);
  rig.write('tokens', `ann administer ${token}\n`);
  const script = exampleIn('docs/reference/security.md', 'tailrace serve', {
    '0.0.0.0': '127.0.0.1',
    'gateway.crt': pair.cert,
    'gateway.key': pair.key,
  });
  const { url } = await serveExample(rig, script, TWO_SHARES).listening();
  expect(url).toMatch(/^https:/);

  const report = (env = {}) =>
    rig.own(new Command(['report', '--url', url], { NODE_EXTRA_CA_CERTS: ca, ...env }));
  await eventually(async () => {
    const command = report({ TAILRACE_TOKEN: token });
    expect(await command.exited, command.stderr).toBe(0);
    expect(command.stdout).toContain('alpha');
  });
  expect(await refusal(report())).toContain('This needs a token');
});

test("the notifier's example posts a breach to the targets that take it", async (context) => {
  const page = 'docs/reference/notifier.md';
  const told = new Set<string>();
  const receiver = createServer((request, response) => {
    told.add(request.url!.split('/')[1]!);
    response.end();
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => receiver.close().closeAllConnections());
  const { port } = receiver.address() as AddressInfo;

  const rig = new Rig(context);
  const file = parse(exampleIn(page, 'targets:'));
  // Every target is given our address, even PagerDuty's, which has none written.
  for (const [name, target] of Object.entries<{ url?: string }>(file.targets)) {
    const path = URL.parse(target.url ?? '')?.pathname ?? '';
    target.url = `http://127.0.0.1:${port}/${name}${path}`;
  }
  rig.write('notify.yaml', JSON.stringify(file));
  const desk = {
    ...TWO_SHARES,
    positions: [{ book: 'rates', symbol: 'A', quantity: 100 }],
    limits: { cap: { book: 'rates', figure: 'gross', max: 10_500 } },
  };
  const server = serveExample(rig, exampleIn(page, 'tailrace serve'), desk, {
    PAGERDUTY_KEY: 'k'.repeat(32),
  });
  await server.ready();
  await server.logged(/^The notifier is active/);
  await server.send({ type: 'tick', symbol: 'A', price: 106, time: atHour(1) });
  // `on-call` takes only what is escalated.
  await eventually(() => expect([...told].sort()).toEqual(['audit', 'monitoring', 'rates-chat']));
});

test("the notifier page's receiver takes a signed alert, and refuses an unsigned one", async (context) => {
  const [port] = await freePorts(1);
  const url = `http://127.0.0.1:${port}`;
  const secret = `whsec_${Buffer.alloc(32, 1).toString('base64')}`;
  const user = new Newcomer();
  user.env.AUDIT_SECRET = secret;
  // It stands for `npm install standardwebhooks`.
  symlinkSync(join(ROOT, 'test/node_modules'), join(user.folder, 'node_modules'));
  const script = exampleIn('docs/reference/notifier.md', 'standardwebhooks', { 9000: `${port}` });
  writeFileSync(join(user.folder, 'receiver.mjs'), script);
  const receiver = user.start('node receiver.mjs');
  const unsigned = await eventually(() => fetch(url, { method: 'POST', body: '{}' }));
  expect(unsigned.status).toBe(401);

  const rig = new Rig(context);
  const desk = rig.desk({
    ...TWO_SHARES,
    positions: [{ book: 'rates', symbol: 'A', quantity: 100 }],
    limits: { cap: { figure: 'gross', max: 1 } },
  });
  const targets = rig.write('notify.yaml', JSON.stringify({ targets: { audit: { url, secret } } }));
  rig.serve(desk, '--clock', 'event', '--notify', targets);
  await eventually(() => expect(receiver.output()).toContain('alert cap breach'));
});
