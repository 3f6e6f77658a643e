import { didYouMean, firstFew, InputError } from '@tailrace/basics';
import {
  DEFINITION_TYPES,
  EMPTY_DESK_FILE,
  SECTIONS,
  type Definition,
  type Fund,
  type Limit,
} from '@tailrace/events';
import { definitionKey, DESK_FILE, isSame, whyNothingToSelect, type State } from '@tailrace/state';
import { faultIn } from './definitions.ts';
import type { Desk, StartOptions, FiledDefinition } from './desk.ts';
import type { Draft } from './draft.ts';
import { fundWarnings, withLiveNav } from './funds.ts';
import { definitionsOf, isFiled, withoutStatement } from './filed-definitions.ts';
import { withLiveIncrease } from './increases.ts';
import { Proposer } from './proposer.ts';
import { readAgain, Reload } from './reload.ts';
import { seed } from './seed.ts';

const EMPTY_DESK: Desk = {
  ...EMPTY_DESK_FILE,
  load: () => ({ history: { days: [], closes: [] }, positions: [] }),
  locate: () => undefined,
};

/** Stored closes and costs were measured by these, so they cannot change. */
const FIXED_SETTINGS = ['currency', 'close', 'days'] as const;

/**
 * Seeds an empty pipeline from the desk. Otherwise applies only what has changed in the file since
 * it was last applied, so that live edits survive a restart, and begins to take in its files again.
 * @throws InputError
 */
export function applyDesk(
  draft: Draft,
  given: Desk | undefined,
  options: StartOptions,
): { warnings: string[]; reload?: Reload } {
  const { state } = draft;
  if (!given && state.frame > 0) return { warnings: [] };
  const desk = given ?? EMPTY_DESK;
  const isEmpty = state.market.factors.size === 0 && state.books.positions('total').length === 0;
  if (!isEmpty) checkSettings(state, desk);
  // The settings in force decide, so that the edit which turns approvals off waits too.
  const proposer = !isEmpty && state.catalogue.settings.approvals ? new Proposer(draft) : undefined;
  const edit = (act: () => void): void => draft.withAuthor({ by: DESK_FILE }, act, proposer);
  const defineAll = (entries: readonly Definition[]): void => {
    for (const entry of entries) edit(() => define(draft, desk, entry));
  };
  if (state.frame === 0 || !isSame(desk.settings, state.catalogue.settings)) {
    edit(() => draft.add({ kind: 'settings', settings: desk.settings }));
  }

  const read = isEmpty ? { files: desk.load() } : readAgain(state, desk);
  const definitions = definitionsOf(desk, read.files, state.deskFile);
  const edits = editsSince(state.deskFile, definitions).map(withoutStatement);
  // Scenarios and limits name what the seed brings. What a limit watched goes once the limit has.
  const removals = edits.filter(
    ({ type, definition }) => !definition && (type === 'measure' || type === 'scenario'),
  );
  // Whether an instrument is still held shows only once the unread input and the positions file are in.
  const waiting = edits.filter(
    ({ type, definition }) => !isEmpty && !definition && type === 'instrument',
  );
  const later = new Set([...removals, ...waiting]);
  const others = edits.filter((entry) => !later.has(entry));
  const isView = ({ type }: Definition): boolean => type === 'scenario' || type === 'limit';
  if (proposer) proposer.sent = others;
  defineAll(others.filter((entry) => !isView(entry)));
  checkHeadline(state, desk);
  const warnings = isEmpty ? seed(draft, desk, read.files!, options) : [];
  const reload = isEmpty ? undefined : new Reload(draft, read, waiting);
  if (state.market.openDay) reload?.closes.takeBefore(state.market.openDay.date);
  defineAll([...others.filter(isView), ...removals]);
  // What waits for approval keeps its old record, so that each restart proposes it until it is approved.
  const isHeld = (entry: Definition): boolean => !!proposer?.held.has(definitionKey(entry));
  if (proposer) warnings.push(...proposeEdits(draft, proposer, definitions.filter(isHeld)));
  const waitingKeys = new Set(waiting.map(definitionKey));
  const kept = state.deskFile.filter(
    (entry) => waitingKeys.has(definitionKey(entry)) || isHeld(entry),
  );
  const record = [...definitions.filter((entry) => !isHeld(entry)), ...kept];
  if (edits.length > waiting.length || !isSame(statementsIn(record), statementsIn(state.deskFile)))
    draft.add({ kind: 'desk-file', definitions: record });
  // A restart's positions file may yet bring the books.
  return {
    warnings: reload
      ? warnings
      : [
          ...warnings,
          ...limitsWithNoBook(state),
          ...termsWithNoBook(state),
          ...fundWarnings(state),
        ],
    reload,
  };
}

/** Returns a warning if anything waits. An earlier proposal that the file no longer makes is ended. */
function proposeEdits(draft: Draft, proposer: Proposer, filed: readonly Definition[]): string[] {
  const twin = proposer.twin(DESK_FILE);
  for (const { id, filed: isFromFile } of [...draft.state.proposals.values()]) {
    if (!isFromFile || id === twin?.id) continue;
    const reason = 'the desk file has been edited since it was proposed';
    draft.add({ kind: 'proposal-end', id, outcome: 'outdated', reason });
  }
  const proposal = proposer.propose({ by: DESK_FILE, filed });
  if (!proposal) return [];
  const subjects = firstFew([...proposer.held.keys()].map((key) => key.replace(':', ' ')));
  return [
    `The desk file's edits of ${subjects} are not in force. They wait for approval as the proposal ${proposal.id}`,
  ];
}

function statementsIn(record: readonly FiledDefinition[]): string[] {
  return record
    .filter(isFiled)
    .map((entry) => `${definitionKey(entry)} ${entry.statedAs!}`)
    .sort();
}

/** Of each type, removals come last, so that the only measure can be replaced. */
function editsSince(before: readonly Definition[], after: readonly Definition[]): Definition[] {
  const old = new Map(before.map((entry) => [definitionKey(entry), entry.definition]));
  const kept = new Set(after.map(definitionKey));
  const changed = after.filter((entry) => !isSame(old.get(definitionKey(entry)), entry.definition));
  const removed = before
    .filter((entry) => !kept.has(definitionKey(entry)))
    .map(({ type, id }): Definition => ({ type, id }));
  return DEFINITION_TYPES.flatMap((type) =>
    [...changed, ...removed].filter((entry) => entry.type === type),
  );
}

/** An edit of other terms must not undo an option's split, or end a limit's temporary increase. */
function withLiveTerms(state: State, entry: Definition): Definition {
  const { catalogue, deskFile } = state;
  const filed = (): Definition['definition'] =>
    deskFile.find(({ type, id }) => type === entry.type && id === entry.id)?.definition;
  if (entry.type === 'limit' && entry.definition && state.increases.has(entry.id)) {
    const isUnedited = isSame((filed() as Limit | undefined)?.increase, entry.definition.increase);
    if (isUnedited)
      return { ...entry, definition: withLiveIncrease(state, entry.id, entry.definition) };
  }
  if (entry.type === 'fund' && entry.definition) {
    return {
      ...entry,
      definition: withLiveNav(state, entry.id, entry.definition, filed() as Fund | undefined),
    };
  }
  if (entry.type !== 'instrument' || entry.definition?.kind !== 'option') return entry;
  const [live, before] = [catalogue.defined.instrument.get(entry.id), filed()];
  const isUnedited = !!before && 'strike' in before && before.strike === entry.definition.strike;
  return isUnedited && live?.kind === 'option'
    ? { ...entry, definition: { ...entry.definition, strike: live.strike } }
    : entry;
}

function define(draft: Draft, desk: Desk, edit: Definition): void {
  const entry = withLiveTerms(draft.state, edit);
  const path = [SECTIONS[entry.type], entry.id];
  const fault = faultIn(draft, entry);
  if (fault !== undefined) throw new InputError(`${path.join('.')}: ${fault}`, desk.locate(path));
  // The file's first word has no time, so that any event can replace it.
  const time = draft.state.catalogue.entryFor(entry) ? draft.time : 0;
  draft.add({ kind: 'define', entry, time });
}

function checkSettings({ catalogue, market }: State, desk: Desk): void {
  const refuse = (key: string, why: string): never => {
    const cause = `${key}: ${why}; put it back, or start afresh in another namespace or data folder`;
    throw new InputError(cause, desk.locate([key]));
  };
  for (const key of FIXED_SETTINGS) {
    if (!isSame(catalogue.settings[key], desk.settings[key])) {
      refuse(key, 'it differs from the one that the stored state was built with');
    }
  }
  const hasGiven = [...market.factors.values()].some(({ series }) => series.given?.variance);
  if (hasGiven && catalogue.settings.volatility.lambda !== desk.settings.volatility.lambda) {
    refuse('volatility', 'lambda cannot change, as the covariance began from given estimates');
  }
}

function checkHeadline({ catalogue }: State, desk: Desk): void {
  const { headline } = desk.settings;
  const measures = catalogue.defined.measure;
  if (headline === undefined || measures.has(headline)) return;
  const cause = `there is no measure called ${headline}${didYouMean(headline, measures.keys())}`;
  throw new InputError(`headline: ${cause}`, desk.locate(['headline']));
}

/** A misspelt path would leave the book's holdings without its attributes. */
function termsWithNoBook({ catalogue, books }: State): string[] {
  return [...catalogue.defined.book.keys()]
    .filter((book) => !books.holdings.has(book))
    .map((book) => `books: ${book} holds nothing yet${didYouMean(book, books.paths())}`);
}

export function limitsWithNoBook(state: State): string[] {
  const { catalogue, books } = state;
  return [...catalogue.defined.limit].flatMap(([id, limit]) => {
    const { book } = limit;
    if (!books.holdings.has(book))
      return `limit ${id} is on ${book}, which holds nothing yet${didYouMean(book, books.paths())}`;
    const why = whyNothingToSelect(state, limit);
    return why === undefined ? [] : `limit ${id} has nothing to watch yet: ${why}`;
  });
}
