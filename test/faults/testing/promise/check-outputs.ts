import { isResult } from '@tailrace/events';
import { FILED_BOOKS } from './desk.ts';
import type { Implied, Unbroken } from './references.ts';
import { same, unstamped } from './same.ts';

const seriesOf = ({ type, book }: any) => `${type} of ${book}`;

/** Closing figures equal those of an unbroken run. */
export function checkClosingFigures(outputs: readonly any[], { closingResults }: Unbroken) {
  const actual = closingFigures(outputs);
  const expected = closingFigures(closingResults);
  same([...actual.keys()].sort(), [...expected.keys()].sort(), 'each day closes for each book');
  for (const [key, figures] of expected) same(actual.get(key), figures, `${key} is as if unbroken`);
}

/** Alerts and rejections are exactly those that the frames imply, and each repeat is identical. */
export function checkOutputs(outputs: readonly any[], implied: Implied) {
  const notices = (events: readonly any[]) => events.filter((event) => !isResult(event));
  const nameOf = ({ type, id }: any) => `${type} ${id}`;
  const expected = new Map(notices(implied.events).map((event) => [nameOf(event), event]));
  for (const event of notices(outputs))
    same(event, expected.get(nameOf(event)), `${nameOf(event)} is one that the frames imply`);

  const published = new Set(notices(outputs).map(nameOf));
  const lost = [...expected.keys()].filter((name) => !published.has(name));
  same(lost, [], 'no alert or rejection is lost');
  checkResults(outputs.filter(isResult), implied.events.filter(isResult));
}

/** A worker that lags puts a result out on a later frame, or leaves it out unless it is the last. */
function checkResults(published: readonly any[], implied: readonly any[]) {
  const expected = bySeries(implied);
  const actual = bySeries(published);
  same([...actual.keys()].sort(), [...expected.keys()].sort(), 'each book has results');
  for (const [series, results] of actual) {
    const history = expected.get(series)!;
    for (const result of results) {
      const standing = history.findLast(({ frame }) => frame <= result.frame) ?? {};
      const clause = `${series} at frame ${result.frame} is what the frames imply`;
      if (standing.frame === result.frame) same(result, standing, clause);
      else same(unstamped(result), unstamped(standing), clause);
    }
    const isLastOut = results.some(({ frame }) => frame >= history.at(-1).frame);
    same(isLastOut, true, `the last ${series} goes out`);
  }
}

function bySeries(results: readonly any[]) {
  const groups = new Map<string, any[]>();
  for (const result of results) {
    if (!groups.has(seriesOf(result))) groups.set(seriesOf(result), []);
    groups.get(seriesOf(result))!.push(result);
  }
  return groups;
}

/** Frames are cut by the clock, so two runs number them differently. */
function closingFigures(events: readonly any[]) {
  const unnumbered = (event: any) =>
    JSON.parse(JSON.stringify(event, (key, value) => (key === 'frame' ? undefined : value)));
  return new Map(
    events
      // Which of these held their one row at a close depends on when the file was edited.
      .filter(({ closeDate, book }) => closeDate !== undefined && !FILED_BOOKS.includes(book))
      .map((event) => [`the ${event.closeDate} ${seriesOf(event)}`, unnumbered(event)]),
  );
}
