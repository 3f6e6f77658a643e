import type { WorstCaseInput } from '@tailrace/sdk';
import { openEngine, type DeskFlags } from '../open-engine.ts';
import { present, type PageFlags } from '../present.ts';
import { worstCasePage } from '../pages/worst-case-page.ts';

export async function run(
  files: string[],
  flags: DeskFlags & PageFlags & WorstCaseInput,
): Promise<void> {
  const { book, confidence, horizon, window, paths, seed } = flags;
  const request = { book, confidence, horizon, window, paths, seed };
  const answer = openEngine(files, flags).worstCase(request);
  await present(flags, [answer], () => worstCasePage(answer));
}
