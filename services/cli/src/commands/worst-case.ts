import type { WorstCaseOptions } from '@tailrace/sdk';
import { openEngine, type DeskFlags } from '../open-engine.ts';
import { print, printJson } from '../terminal.ts';
import { worstCaseReport } from '../text/worst-case-report.ts';

export async function run(
  file: string | undefined,
  flags: DeskFlags & WorstCaseOptions & { book: string },
): Promise<void> {
  const { book, confidence, horizon, window, paths, seed } = flags;
  const answer = openEngine(file, flags).worstCase(book, {
    confidence,
    horizon,
    window,
    paths,
    seed,
  });
  await (flags.json ? printJson([answer]) : print(worstCaseReport(answer)));
}
