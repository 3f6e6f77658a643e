import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { hasChromium, useChromium } from '../browser/testing/chromium.ts';
import { blocksOf } from '../docs/testing/pages.ts';
import { eventually } from '../serve/testing/command.ts';
import { ROOT } from '../testing/command.ts';
import { Newcomer, PACKAGE } from './testing/newcomer.ts';

/** It gives the last commit, and not the working tree. */
const GIT_URL = `git+${pathToFileURL(ROOT).href}`;
const TSC = `node ${join(ROOT, 'node_modules/typescript/bin/tsc')} --strict --exactOptionalPropertyTypes --module nodenext`;
const ENGINE = blocksOf('docs/tutorial.md').find(({ label }) => label === 'engine.mts')!.text;

const newPage = useChromium();

test.for([
  // A packed file carries the native kernels of the machine that packed it.
  { from: 'a packed file', source: PACKAGE, scope: 'in a project', cc: false, kernels: 'native' },
  { from: 'a packed file', source: PACKAGE, scope: 'globally', cc: true, kernels: 'native' },
  { from: 'a git URL', source: GIT_URL, scope: 'in a project', cc: false, kernels: 'WebAssembly' },
  { from: 'a git URL', source: GIT_URL, scope: 'globally', cc: true, kernels: 'native' },
])(
  'installed from $from $scope (C compiler: $cc), the library, the demo and the dashboard work',
  async ({ source, scope, cc, kernels }, context) => {
    const user = new Newcomer({ hasCompiler: cc });
    if (scope === 'globally') {
      await user.run(`npm install --global ${source}`);
      mkdirSync(join(user.folder, 'node_modules'));
      symlinkSync(
        join(user.prefix, 'lib/node_modules/tailrace'),
        join(user.folder, 'node_modules/tailrace'),
      );
    } else {
      await user.run(`npm install ${source}`);
    }
    expect(await user.run('tailrace --version')).toContain(`Kernels: ${kernels}`);

    writeFileSync(join(user.folder, 'engine.mts'), ENGINE);
    // Zangari (1998), Table 3, at a weight of 0.
    expect(await user.run(`${TSC} engine.mts; node engine.mjs`)).toContain('VaR 284.9');

    const demo = user.start('tailrace demo --seconds 2 --port 0 --stay');
    await eventually(() => expect(demo.output()).toContain('stays on show'));
    expect(demo.output()).toMatch(/breach/i);

    context.skip(!hasChromium, 'The dashboard needs Chromium');
    const page = await newPage(context);
    await page.goto(/Dashboard: (\S+)/.exec(demo.output())![1]!);
    // The contributors come from a thread, which has a script of its own.
    const contributors = page.getByRole('region', { name: 'Contributors', exact: true });
    await eventually(async () => expect(await contributors.innerText()).toContain('SPX'));
  },
);

const TYPED = `
import { GatewayClient, RiskEngine } from 'tailrace';

const desk = { estimates: { correlation: [['A', 'B', 0.5]] }, headline: undefined } as const;
export const start = () => new RiskEngine(desk);

const alerts = new GatewayClient().subscribe({ type: ['alert'] });
export function mistakes(engine: RiskEngine) {
  // @ts-expect-error An alert has no measures.
  alerts.subscribe((event) => event.measures);
  // @ts-expect-error A trade needs a quantity.
  engine.send({ type: 'trade', id: 'T1', book: 'fund', symbol: 'A' });
  // @ts-expect-error There is no such method.
  new RiskEngine({ measures: { m: { method: 'historic' } } });
  // @ts-expect-error A figure may be null.
  engine.risk().pnl.toFixed();
}
`;

const PIPED = `
import { filter, firstValueFrom, map } from 'rxjs';
import { GatewayClient } from 'tailrace';

const results = new GatewayClient({ url: 'URL' }).subscribe({ type: ['var'] });
const currencies = results.pipe(filter(({ book }) => book === 'rates'), map(({ currency }) => currency));
console.log((await firstValueFrom(currencies)).toLowerCase());
`;

test("the types catch mistakes, and subscriptions take the user's own rxjs", async () => {
  const user = new Newcomer();
  writeFileSync(join(user.folder, 'typed.mts'), TYPED);
  await user.run(`npm install ${PACKAGE}; ${TSC} typed.mts`);

  const demo = user.start('tailrace demo --seconds 1 --port 0 --stay');
  const url = await eventually(() => /Dashboard: (\S+)/.exec(demo.output())![1]!);
  writeFileSync(join(user.folder, 'piped.mts'), PIPED.replace('URL', url));
  await user.run(`npm install rxjs@7; ${TSC} typed.mts piped.mts`);
  expect(await user.run('node piped.mjs')).toBe('usd\n');
});
