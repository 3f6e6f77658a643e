import type { Scenario } from '@tailrace/events';

/** What a frame changed, so that only the books it affects are evaluated. */
export class Touched {
  /** A close, or a definition that any book might rest on. */
  everything = false;
  readonly factors = new Set<string>();
  /** Books whose holdings changed, with their parents. */
  readonly books = new Set<string>();
  readonly scenarios: ScenarioEdit[] = [];
  limits = false;
}

export interface ScenarioEdit {
  readonly before?: Scenario;
  readonly after?: Scenario;
  /** The frame in which the scenario first appeared. */
  readonly since: number;
}
