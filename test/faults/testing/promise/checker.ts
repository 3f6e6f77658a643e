// The promise of docs/operations.md, as a check that the simulation and the fault tests share.
import type { Store } from '@tailrace/transport';
import { checkGateway } from './check-gateway.ts';
import { checkInputs } from './check-inputs.ts';
import { checkClosingFigures, checkOutputs } from './check-outputs.ts';
import { checkEstimates, checkPositions, checkStoredResults } from './check-store.ts';
import type { FaultDesk } from './desk.ts';
import type { Ledger } from './ledger.ts';
import type { Recorder } from './recorder.ts';
import { impliedBy, unbrokenRun } from './references.ts';

export interface Run {
  readonly desk: FaultDesk;
  readonly ledger: Ledger;
  readonly recorder: Recorder;
  readonly store: Store;
  /** Asks the gateway, if one is running. */
  readonly get?: (path: string) => Promise<any>;
}

/** Throws at the first clause that is broken. The run must have come to rest after a close. */
export async function checkPromise({ desk, ledger, recorder, store, get }: Run) {
  const { frames, outputs } = recorder;
  const taken = checkInputs(ledger, frames);
  const closes = ledger.closedDates.map((date) => ({ type: 'close', date }));
  const unbroken = unbrokenRun(desk, [...taken, ...closes]);
  const implied = impliedBy(frames);

  checkClosingFigures(outputs, unbroken);
  checkOutputs(outputs, implied);
  await checkPositions(store, desk, taken);
  await checkEstimates(store, unbroken);
  await checkStoredResults(store, implied);
  if (get) await checkGateway(get, implied);
  return implied;
}
