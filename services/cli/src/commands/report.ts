import { InputError } from '@tailrace/basics';
import type { ScenarioInput } from '@tailrace/events';
import { openEngine, type DeskFlags } from '../open-engine.ts';
import { breakdownSection } from '../pages/breakdown-section.ts';
import { pnlSection } from '../pages/pnl-section.ts';
import { reportPage } from '../pages/report-page.ts';
import { sensitivitiesSection } from '../pages/sensitivities-section.ts';
import { crisisSection } from '../pages/stress/crisis-section.ts';
import { keyRisksSection } from '../pages/stress/key-risks-section.ts';
import { present, type PageFlags } from '../present.ts';
import { warn } from '../terminal.ts';

interface Flags extends DeskFlags, PageFlags {
  /** True if no book is named. */
  readonly breakdown?: string | true;
  readonly measure?: string;
  readonly crisis?: string;
  readonly market?: Record<string, string>;
  readonly others?: ScenarioInput['others'];
}

export async function run(paths: string[], flags: Flags): Promise<void> {
  const book = flags.breakdown === true ? 'total' : flags.breakdown;
  if (book === undefined && flags.measure !== undefined) {
    throw new InputError('--measure chooses what --breakdown splits, so it needs that too');
  }
  const { crisis, market: markets, others } = flags;
  if (crisis === undefined && (markets ?? others) !== undefined) {
    throw new InputError('--market and --others go with --crisis');
  }
  const engine = openEngine(paths, flags);
  if (engine.books().length === 1 && engine.risk().value === 0) warn('the desk holds no positions');
  const breakdowns = book === undefined ? [] : [engine.breakdown({ book, measure: flags.measure })];
  const stresses =
    crisis === undefined ? [] : [engine.stress({ view: { crisis, markets, others } })];
  const keyRisks = engine.keyRisks();
  const hasValue = engine.risk(book).value !== null;
  const sensitivities = hasValue ? [engine.sensitivities(book)] : [];
  const pnl = hasValue ? [engine.pnl(book)] : [];
  const answers = [keyRisks, ...sensitivities, ...pnl, ...stresses, ...breakdowns];
  await present(flags, [...engine.opening, ...answers], () =>
    reportPage(
      engine.opening,
      engine.limits(),
      [
        ...stresses.flatMap(({ scenarios = [] }) => scenarios.flatMap(crisisSection)),
        ...keyRisksSection(keyRisks),
        ...breakdowns.flatMap(breakdownSection),
      ],
      [...sensitivities.flatMap(sensitivitiesSection), ...pnl.flatMap(pnlSection)],
    ),
  );
}
