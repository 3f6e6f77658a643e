import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import type { Desk } from '@tailrace/engine';
import {
  Calendar,
  check,
  describeOrigin,
  describeProblem,
  deskFile,
  fields,
  holdingRow,
  InputError,
  type Day,
  type DeskFile,
  type HoldingRow,
  type Problem,
  type ReturnKind,
} from '@tailrace/events';
import { historyOf } from './history.ts';
import { readPositions } from './positions-file.ts';
import { readPrices, type PriceFile } from './price-file.ts';
import { readYaml, type YamlFile } from './yaml-file.ts';

export interface DeskSource {
  readonly file?: string;
  /** What a desk file would hold, in place of one. */
  readonly contents?: object;
  /** These replace the files that the desk names. */
  readonly prices?: readonly string[];
  readonly positions?: string;
  /** Which days warm the model. By default, all of them. */
  readonly includes?: (day: Day) => boolean;
  readonly warn: (message: string) => void;
}

export interface OpenDesk extends Desk {
  readonly calendar: Calendar;
  /** Whole, whichever days warm the model. */
  priceFiles(): readonly PriceFile[];
}

const PROBLEMS_SHOWN_MAX = 10;

/** @throws InputError naming the file, the line and the cause. */
export function openDesk(source: DeskSource): OpenDesk {
  const { file, includes = () => true, warn } = source;
  const yaml = file === undefined ? undefined : readYaml(file);
  const parsed = check(deskFile, withoutEmptyKeys(yaml?.value ?? source.contents ?? {}));
  if (!parsed.ok) throw problemsError(parsed.problems, yaml);
  const desk = parsed.value;
  const calendar = new Calendar(desk.settings);

  const beside = (key: string, index: number, name: string): string => {
    const path = isAbsolute(name) ? name : join(dirname(file ?? '.'), name);
    if (existsSync(path)) return path;
    throw new InputError(`${key}: there is no file ${path}`, yaml?.locate([key, index]));
  };
  const positionsIn = (item: unknown, index: number): HoldingRow[] => {
    if (typeof item === 'string') return readPositions(beside('positions', index, item));
    const row = check(holdingRow, item);
    if (row.ok) return [row.value];
    const problems = row.problems.map((p) => ({ ...p, path: ['positions', index, ...p.path] }));
    throw problemsError(problems, yaml);
  };

  let files: PriceFile[] | undefined;
  const priceFiles = (): PriceFile[] =>
    (files ??= (source.prices ?? desk.prices.map((name, i) => beside('prices', i, name))).map(
      readPrices,
    ));

  return {
    ...desk,
    calendar,
    priceFiles,
    locate: (path) => yaml?.locate(path),
    load: () => {
      const positions =
        source.positions === undefined
          ? desk.positions.flatMap(positionsIn)
          : readPositions(source.positions);
      const inUse = returnsInUse(desk, positions);
      const returnsOf = (symbol: string): ReturnKind | undefined => inUse.get(symbol);
      return {
        positions,
        history: historyOf(priceFiles(), { calendar, includes, returnsOf, warn }),
      };
    },
  };
}

/** `limits:` with every entry commented out is null in YAML, and means no limits. */
function withoutEmptyKeys(value: unknown): unknown {
  if (!fields.isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== null));
}

function returnsInUse({ definitions }: DeskFile, positions: HoldingRow[]): Map<string, ReturnKind> {
  const inUse = new Map<string, ReturnKind>(positions.map(({ symbol }) => [symbol, 'relative']));
  for (const { type, definition } of definitions) {
    const underlying =
      type === 'instrument' && definition && 'underlying' in definition && definition.underlying;
    if (underlying) inUse.set(underlying, 'relative');
  }
  for (const { type, id, definition } of definitions) {
    if (type === 'factor' && definition) inUse.set(id, definition.returns);
  }
  return inUse;
}

function problemsError(problems: readonly Problem[], yaml: YamlFile | undefined): InputError {
  const lines = problems.slice(0, PROBLEMS_SHOWN_MAX).map((problem) => {
    const origin = yaml ? `${describeOrigin(yaml.locate(problem.path))}: ` : '';
    return origin + describeProblem(problem);
  });
  return new InputError(lines.join('\n'));
}
