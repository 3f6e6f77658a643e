import { existsSync } from 'node:fs';
import { InputError } from '@tailrace/events';
import { RiskEngine, type DeskInput } from '@tailrace/sdk';
import { warn } from './terminal.ts';

export interface DeskFlags {
  readonly prices?: string[];
  readonly positions?: string;
  readonly at?: string;
  readonly json?: boolean;
}

export function openEngine(file: string | undefined, flags: DeskFlags): RiskEngine {
  const { prices, positions, at } = flags;
  return new RiskEngine(deskInput(file, flags), {
    prices,
    positions,
    at,
    warn,
    undatedStart: Date.now(),
  });
}

export function deskInput(file: string | undefined, { prices, positions }: DeskFlags): DeskInput {
  if (file !== undefined) return file;
  if (prices && positions) return {};
  const found = ['desk.yaml', 'desk.yml', 'desk.json'].find((name) => existsSync(name));
  if (found !== undefined) return found;
  throw new InputError(
    'Name a desk file, or give both --prices and --positions. `tailrace init` writes a desk',
  );
}
