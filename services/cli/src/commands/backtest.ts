import { backtest } from '@tailrace/sdk';
import { deskInput, type DeskFlags } from '../open-engine.ts';
import { print, printJson, warn } from '../terminal.ts';
import { backtestReport } from '../text/backtest-report.ts';

export async function run(
  file: string | undefined,
  flags: DeskFlags & { from?: string; to?: string },
): Promise<void> {
  const { prices, positions, from, to } = flags;
  const lines = backtest(deskInput(file, flags), { prices, positions, from, to, warn });
  await (flags.json ? printJson(lines) : print(backtestReport(lines)));
}
