import { inspect } from '@tailrace/importers';
import { deskNearby, filesOf, type DeskFlags } from '../open-engine.ts';
import { present, type PageFlags } from '../present.ts';
import { readingOf } from '../reading.ts';
import { checkPage } from '../pages/check-page.ts';

export async function run(paths: string[], flags: DeskFlags & PageFlags): Promise<void> {
  const files = filesOf(paths, flags);
  const hasData = files.prices !== undefined || files.positions !== undefined;
  const file = files.file ?? (hasData ? undefined : deskNearby());
  const found = inspect({ ...files, file, reading: readingOf(flags) });
  const { rows, total } = found.reconciliation ?? {};
  const lines = [
    ...found.files.map((each) => ({ type: 'file', ...each })),
    ...found.series.map((each) => ({ type: 'series', ...each })),
    ...(rows ?? []).map((each) => ({ type: 'holding', ...each })),
    ...(total ? [{ type: 'reconciliation', ...total }] : []),
    ...found.findings.map((each) => ({ type: 'finding', ...each })),
  ];
  await present(flags, lines, () => checkPage(found));
}
