import { InputError } from '@tailrace/basics';
import { deskAt, deskIn, roleOf } from '@tailrace/importers';
import type { DeskInput, EngineOptions, GatewayClient } from '@tailrace/sdk';
import { RiskEngine } from '@tailrace/sdk/risk-engine';
import type { GatewayFlags } from './connections/gateway.ts';
import { readingInput, readingOf, type ReadingFlags } from './reading.ts';
import { warn } from './terminal.ts';

export interface DeskFlags extends ReadingFlags {
  readonly prices?: string[];
  readonly positions?: string;
  readonly securities?: string[];
  readonly at?: string;
  readonly confidence?: number | string;
  readonly horizon?: number;
}

interface DeskFiles {
  readonly file?: string;
  readonly prices?: string[];
  readonly positions?: string;
  readonly securities?: string[];
}

export function openEngine(paths: readonly string[], flags: DeskFlags): RiskEngine {
  const [desk, options] = deskOf(paths, flags);
  return new RiskEngine(desk, { ...options, at: flags.at, startTime: Date.now() });
}

/** Puts a question to a running gateway under `--url`, and otherwise to the files. */
export async function ask<Answer>(
  paths: readonly string[],
  flags: DeskFlags & Partial<GatewayFlags>,
  question: (desk: RiskEngine | GatewayClient) => Answer | Promise<Answer>,
): Promise<Answer> {
  if (flags.url === undefined) return question(openEngine(paths, flags));
  if (paths.length > 0) throw new InputError('Give a desk file or --url, not both');
  const { askGateway } = await import('./connections/gateway.ts');
  return askGateway(flags, question);
}

/** As the library takes them. */
export function deskOf(paths: readonly string[], flags: DeskFlags): [DeskInput, EngineOptions] {
  const { file, prices, positions, securities } = filesOf(paths, flags);
  const { confidence, horizon } = flags;
  const desk = file ?? (prices && positions ? {} : deskNearby());
  return [
    desk,
    { prices, positions, securities, confidence, horizon, reading: readingInput(flags), warn },
  ];
}

export function deskNearby(): string {
  const found = deskIn('.');
  if (found !== undefined) return found;
  throw new InputError(
    'Name a desk file, or both a price file and a positions file. `tailrace init` writes a desk',
  );
}

/** Files with no flag are told apart by what they hold, so they may come in any order. */
export function filesOf(paths: readonly string[], flags: DeskFlags): DeskFiles {
  const reading = readingOf(flags);
  const files = paths.map(deskAt);
  const told = files.map((path) => roleOf(path, reading));
  // With nothing held, a table of terms is more likely positions whose size has an unknown header.
  const holds =
    flags.positions !== undefined || told.includes('positions') || told.includes('desk');
  const roles = told.map((role) => (role === 'securities' && !holds ? 'positions' : role));
  const given = (role: string, ...flagged: (string | undefined)[]): string[] => [
    ...files.filter((_, i) => roles[i] === role),
    ...flagged.filter((path) => path !== undefined),
  ];
  const prices = given('prices', ...(flags.prices ?? []));
  const [positions, ...morePositions] = given('positions', flags.positions);
  const [file, ...moreDesks] = given('desk');
  if (morePositions.length + moreDesks.length > 0) {
    throw new InputError('Give one desk file and one positions file at most; a desk can name more');
  }
  const some = (list: string[]): string[] | undefined => (list.length > 0 ? list : undefined);
  const securities = given('securities', ...(flags.securities ?? []));
  return { file, prices: some(prices), positions, securities: some(securities) };
}
