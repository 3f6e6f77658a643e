import type { Quality, ScenarioVarEvent, VarEvent } from '@tailrace/events';
import type { Block } from '@tailrace/reports';
import { namesOf } from './format.ts';

const QUALITY_NOTES = {
  stale: 'Stale prices, still used',
  suspect: 'A wild print is not confirmed',
  proxied: 'Missing days are filled by a stand-in',
  gapped: 'Closes are missing',
  shortHistory: 'Short history',
  capped: 'A standardised return is capped at 20',
} as const;

/** Says once each thing that qualifies a figure above, or explains an n/a. */
export function notesSection(
  books: readonly VarEvent[],
  scenarios: readonly ScenarioVarEvent[],
): Block {
  const ofQuality = qualityNotes(books.map(({ quality }) => quality));
  const isNews = (reason: string): boolean => !ofQuality.some((note) => reason.endsWith(note));
  const notes = [
    ...ofQuality,
    ...books.flatMap(({ expired = [] }) =>
      expired.map((symbol) => `${symbol} has expired and paid out`),
    ),
    ...books.flatMap(({ measures }) =>
      Object.entries(measures).map(([id, { reason, days, period }]) => {
        return reason
          ? isNews(reason) && `${id}: ${reason}`
          : !period && days && `${id} uses the ${days} days that there are`;
      }),
    ),
    ...scenarios.flatMap((event) =>
      Object.entries(event.scenarios).map(([id, { reason, uncovered }]) => {
        return reason
          ? `${id}: ${reason}`
          : uncovered && `${id} has no data for ${uncovered.join(', ')}`;
      }),
    ),
  ];
  return notesList(notes.filter((note) => typeof note === 'string'));
}

export function notesList(items: readonly string[]): Block {
  return { kind: 'list', title: 'Notes', items };
}

/** At the top of a page, so that nobody takes a partial figure for a whole one. */
export function leftOutWarning({ unpriced }: Quality): Block[] {
  if (!unpriced) return [];
  const text = `These figures leave out ${namesOf(unpriced)}. The notes say why.`;
  return [{ kind: 'note', tone: 'unknown', text }];
}

export function qualityNotes(qualities: readonly Quality[]): string[] {
  const named = Object.entries(QUALITY_NOTES).flatMap(([key, note]) => {
    const symbols = new Set(
      qualities.flatMap((quality) => quality[key as keyof typeof QUALITY_NOTES] ?? []),
    );
    return symbols.size === 0 ? [] : `${note}: ${[...symbols].join(', ')}`;
  });
  return [...qualities.flatMap(({ reasons = [] }) => reasons), ...named];
}
