// Holds back the changes that loosen control, and makes a proposal of them.
import { MEASURE_FIGURES, type Definition, type Signature } from '@tailrace/events';
import {
  definitionKey,
  isSame,
  type Change,
  type HeldChange,
  type Proposal,
  type State,
} from '@tailrace/state';
import type { Draft, ApprovalGate } from './draft.ts';
import {
  APPROVE_WITHIN_MS,
  mayRevalue,
  whyLooser,
  whySecuritiesAreLooser,
  whySettingsAreLooser,
} from './loosening.ts';
import { isSecurity } from './restatements.ts';

/**
 * For what one author sends together. A change comes here once it has passed every other check, so a
 * faulty one is rejected at once, and not days later.
 */
export class Proposer implements ApprovalGate {
  /** By subject. The last word on one stands. */
  readonly held = new Map<string, HeldChange>();
  /** All that the author sent, since securities are judged together. */
  sent: readonly { readonly type: string }[] = [];
  /** The author may change nothing alone. */
  holdsAll = false;
  /** How many changes it has held, counting those that were then replaced. */
  heldCount = 0;
  private securities?: { readonly reason?: string };

  constructor(private readonly draft: Draft) {}

  holds(change: Change): boolean {
    if (change.kind !== 'define' && change.kind !== 'settings') return false;
    const { catalogue } = this.draft.state;
    const key = change.kind === 'define' ? definitionKey(change.entry) : 'settings';
    this.held.delete(key);
    if (change.kind === 'settings') {
      const before = catalogue.settings;
      const reason = whySettingsAreLooser(before, change.settings);
      if (reason !== undefined) this.held.set(key, { ...change, before, reason });
    } else {
      const { type, id, definition } = change.entry;
      const before = catalogue.defined[type].get(id);
      const reason = isSame(before, definition) ? undefined : this.whyHeld(change.entry);
      if (reason !== undefined) this.held.set(key, { ...change, before, reason });
    }
    if (this.held.has(key)) this.heldCount += 1;
    return this.held.has(key);
  }

  /** The pending proposal of this author that holds the same changes, as after a resend. */
  twin(by: string): Proposal | undefined {
    const gist = gistOf([...this.held.values()]);
    return [...this.draft.state.proposals.values()].find(
      (each) => each.by === by && gistOf(each.changes) === gist,
    );
  }

  /** Returns the proposal, if anything was held. */
  propose(author: Signature & Pick<Proposal, 'by' | 'receipt' | 'filed'>): Proposal | undefined {
    if (this.held.size === 0) return undefined;
    const twin = this.twin(author.by);
    if (twin) return twin;
    const { draft } = this;
    const { state, realTime = 0 } = draft;
    const changes = [...this.held.values()];
    // After a restart, the pipeline's time is still that of the last frame before it.
    const time = state.clock === 'wall' ? Math.max(draft.time, realTime) : draft.time || realTime;
    const { approveWithin = APPROVE_WITHIN_MS } = state.catalogue.settings;
    const proposal = {
      id: `${state.frame + 1}:${draft.touched.edits.length}`,
      ...author,
      time,
      expires: Math.min(time + approveWithin, endOfIncreases(draft, changes)),
      changes,
      watched: watchedAfter(state, changes),
    };
    draft.add({ kind: 'propose', proposal });
    return proposal;
  }

  private whyHeld(entry: Definition): string | undefined {
    const { draft } = this;
    if (!isSecurity(entry)) return whyLooser(draft, entry) ?? this.whyTied(entry);
    if (!mayRevalue(draft.state, entry)) return undefined;
    this.securities ??= {
      reason: whySecuritiesAreLooser(draft.state, this.sent.filter(isSecurity)),
    };
    return this.securities.reason;
  }

  private whyTied({ type, id, definition }: Definition): string | undefined {
    if (this.holdsAll) return 'its author asked for approval, or may only propose';
    const { catalogue } = this.draft.state;
    const isStillHeadline = type === 'measure' && !definition && id === catalogue.settings.headline;
    return isStillHeadline ? 'it removes the headline measure' : undefined;
  }
}

/** A resend differs in the times at which it was taken. */
function gistOf(changes: readonly HeldChange[]): string {
  const terms = changes.map((change) =>
    change.kind === 'define'
      ? [definitionKey(change.entry), change.entry.definition]
      : change.settings,
  );
  return JSON.stringify(terms, (key, value: unknown) => (key === 'grantedAt' ? undefined : value));
}

/** A proposal of nothing but increases is of no use once they would all have ended. */
function endOfIncreases({ state }: Draft, changes: readonly HeldChange[]): number {
  return changes.reduce((latest, change) => {
    if (change.kind !== 'define' || change.entry.type !== 'limit') return Infinity;
    const { increase, ...terms } = change.entry.definition ?? {};
    if (!increase || !isSame(terms, { ...change.before, increase: undefined })) return Infinity;
    return Math.max(latest, state.catalogue.calendar.timeOf(increase.until));
  }, -Infinity);
}

/** The measures and scenarios that the changes name. If no limit watches one yet, the author could edit it after the approver has looked. */
function watchedAfter({ catalogue }: State, changes: readonly HeldChange[]): Definition[] {
  const [measures, scenarios] = [new Set<string>(), new Set<string>()];
  for (const change of changes) {
    const limit =
      change.kind === 'define' && change.entry.type === 'limit'
        ? change.entry.definition
        : undefined;
    const measure = change.kind === 'settings' ? change.settings.headline : limit?.measure;
    if (measure !== undefined) measures.add(measure);
    if (limit?.scenario !== undefined) scenarios.add(limit.scenario);
    if (limit && limit.measure === undefined && MEASURE_FIGURES.includes(limit.figure))
      measures.add(catalogue.headline[0]);
  }
  const { measure, scenario } = catalogue.defined;
  return [
    ...Array.from(measures, (id) => ({
      type: 'measure' as const,
      id,
      definition: measure.get(id),
    })),
    ...Array.from(scenarios, (id) => ({
      type: 'scenario' as const,
      id,
      definition: scenario.get(id),
    })),
  ];
}
