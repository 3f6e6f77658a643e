// How a proposal ends: it is approved or rejected, it expires, or what it would change has changed.
import { LIMIT_SUBJECT, type DecisionEvent, type Fund, type Limit } from '@tailrace/events';
import {
  definitionKey,
  isSame,
  isWatchedBy,
  noteOf,
  type Edit,
  type HeldChange,
  type Proposal,
} from '@tailrace/state';
import { faultIn } from './definitions.ts';
import type { Draft, Refusal } from './draft.ts';
import { decideFund } from './funds.ts';
import { startOrEndIncrease } from './increases.ts';

export function decideProposal(
  draft: Draft,
  { type, change: id, by: decidedBy, note: decisionNote }: DecisionEvent,
): Refusal | undefined {
  const { state } = draft;
  const refuse = (why: string): Refusal => ({
    code: 'invalid-definition',
    reason: `${type} ${id}: ${why}`,
  });
  const proposal = state.proposals.get(id);
  if (!proposal)
    return refuse(
      'no such proposal is pending. It may have been decided, expired or outdated, which the log of changes shows',
    );
  if (type === 'reject') {
    draft.withAuthor({ decidedBy, decisionNote }, () => {
      draft.add({ kind: 'proposal-end', id, outcome: 'rejected' });
    });
    return undefined;
  }

  const { by, changes } = proposal;
  if (by.toLowerCase() === decidedBy.toLowerCase())
    return refuse(`${by} proposed it, so someone else must approve it`);
  const fault = whyOutdated(draft, proposal) ?? faultInApplying(draft, changes);
  if (fault !== undefined) {
    draft.withAuthor({}, () =>
      draft.add({ kind: 'proposal-end', id, outcome: 'outdated', reason: fault }),
    );
    return refuse(`${fault}, so it must be proposed again`);
  }
  const signed = { by, proposal: id, decidedBy, decisionNote };
  return draft.withAuthor(signed, () => {
    draft.add({ kind: 'proposal-end', id, outcome: 'approved' });
    const refusals = changes.map((change) =>
      draft.withAuthor({ ...signed, note: noteOf(change) }, () => applyApproved(draft, change)),
    );
    noteFiled(draft, proposal);
    return refusals.find((refusal) => refusal !== undefined);
  });
}

export function expireProposals(draft: Draft): void {
  for (const { id, expires } of [...draft.state.proposals.values()])
    if (expires < draft.time) draft.add({ kind: 'proposal-end', id, outcome: 'expired' });
}

/** Call before the frame ends, so that no list of proposals has one that cannot be approved. */
export function endOutdatedProposals(draft: Draft): void {
  const { state, touched } = draft;
  if (state.proposals.size === 0 || touched.edits.length === 0) return;
  const edited = new Set(touched.edits.flatMap(({ status, subject }) => (status ? [] : subject)));
  for (const proposal of [...state.proposals.values()]) {
    const reason = whyOutdated(draft, proposal, edited);
    if (reason !== undefined)
      draft.add({ kind: 'proposal-end', id: proposal.id, outcome: 'outdated', reason });
  }
}

/** With `among`, it looks only at those subjects. */
function whyOutdated(
  draft: Draft,
  proposal: Proposal,
  among?: ReadonlySet<string>,
): string | undefined {
  const { catalogue } = draft.state;
  const { changes, watched } = proposal;
  const since = (what: string): string => `${what} has changed since it was proposed`;
  for (const change of changes) {
    if (change.kind === 'settings') {
      if (!isSame(change.before, catalogue.settings)) return since('a setting');
      continue;
    }
    const { entry, before } = change;
    if (among?.has(entry.id) === false) continue;
    const live = catalogue.defined[entry.type].get(entry.id);
    const noNav = entry.type === 'fund' &&
      keepsNav(entry.definition) && { nav: undefined, navAt: undefined, navSince: undefined };
    if (!isSame(before && { ...before, ...noNav }, live && { ...live, ...noNav }))
      return since(`the ${entry.type} ${entry.id}`);
  }
  const moved = watched.find(
    ({ type, id, definition }) =>
      among?.has(id) !== false && !isSame(catalogue.defined[type].get(id), definition),
  );
  if (moved) return since(`the ${moved.type} ${moved.id}`);
  const edit = editBehindPreview(draft, proposal);
  return edit && since(`the ${edit.kind} ${edit.subject}`);
}

/**
 * An edit in this frame of something that a limit would come to watch. Nothing may watch it yet, so the
 * author could otherwise ease it after the approver has looked. The day's NAV is data, and does not count.
 * This finds what a new or moved limit depends on indirectly, such as a benchmark. `watched` is still
 * needed: it also covers a limit that keeps its subject, and a proposed change of the headline measure.
 */
function editBehindPreview({ state, touched }: Draft, { id, changes }: Proposal): Edit | undefined {
  const moved = changes.flatMap((change) => {
    if (change.kind !== 'define' || change.entry.type !== 'limit') return [];
    const [before, after] = [change.before as Limit | undefined, change.entry.definition];
    return after && LIMIT_SUBJECT.some((term) => !isSame(before?.[term], after[term])) ? after : [];
  });
  if (moved.length === 0) return undefined;
  const [frame, place] = id.split(':').map(Number);
  return touched.edits
    .slice(frame === state.frame + 1 ? place : 0)
    .filter(({ status, kind }) => !status && kind !== 'nav')
    .find((edit) => moved.some((limit) => isWatchedBy(state, edit, limit)));
}

/** The terms state no NAV of their own, so the day's `nav` event neither outdates them nor is undone by them. */
function keepsNav(proposed: Fund | undefined): boolean {
  return proposed?.nav === undefined || proposed.navAt !== undefined;
}

/** All are checked before any is applied. */
function faultInApplying(draft: Draft, changes: readonly HeldChange[]): string | undefined {
  for (const change of changes) {
    if (change.kind !== 'define') continue;
    const { entry } = change;
    const fault = faultIn(draft, entry, changes);
    if (fault !== undefined) return `${entry.type} ${entry.id}: ${fault}`;
  }
  return undefined;
}

function applyApproved(draft: Draft, change: HeldChange): Refusal | undefined {
  if (change.kind === 'settings') {
    draft.add({ kind: 'settings', settings: change.settings });
    return undefined;
  }
  const { entry } = change;
  const time = Math.max(change.time, draft.state.catalogue.entryFor(entry)?.time ?? 0);
  if (entry.type === 'fund') {
    const proposed: Fund | undefined = entry.definition;
    const { nav: _, navAt, ...terms } = proposed ?? {};
    return decideFund(draft, navAt === undefined ? entry : { ...entry, definition: terms }, time);
  }
  draft.add({ kind: 'define', entry, time });
  if (entry.type === 'limit') startOrEndIncrease(draft, entry.id);
  return undefined;
}

/** The file's edits now count as applied, so the next restart does not take them for new ones. */
function noteFiled(draft: Draft, { filed, changes }: Proposal): void {
  if (!filed) return;
  const keys = new Set(
    changes.flatMap((it) => (it.kind === 'define' ? definitionKey(it.entry) : [])),
  );
  const others = draft.state.deskFile.filter((entry) => !keys.has(definitionKey(entry)));
  draft.add({ kind: 'desk-file', definitions: [...others, ...filed] });
}
