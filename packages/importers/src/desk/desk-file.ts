import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import {
  type Calendar,
  check,
  describeOrigin,
  describeProblem,
  fields,
  InputError,
  type Day,
  type Problem,
} from '@tailrace/basics';
import {
  deskFile,
  fileEntry,
  holdingRow,
  type DeskFile,
  type FileEntry,
  type FileSettings,
} from '@tailrace/events';
import type { Desk } from '@tailrace/sequencer';
import type { History } from '@tailrace/state';
import { oddityWarnings } from '../oddities/oddities.ts';
import { missingRows, totalFault } from '../positions/totals.ts';
import type { PriceFile } from '../prices/price-file.ts';
import { readYaml, type YamlFile } from '../yaml/yaml-file.ts';
import { DeskFiles, type FileEntries } from './desk-files.ts';
import { readContents, type DeskContents } from './desk-contents.ts';

export interface DeskSource {
  readonly file?: string;
  /** What a desk file would hold, in place of one. */
  readonly contents?: object;
  /** A running pipeline's factors, instruments and closes, in place of a desk file and its prices. */
  readonly running?: Pick<DeskFile, 'settings' | 'definitions' | 'estimates'> & {
    readonly history: History;
  };
  /** These replace the files that the desk names. */
  readonly prices?: readonly string[];
  readonly securities?: readonly string[];
  readonly positions?: string;
  /** For every file, where its own entry says nothing. */
  readonly reading?: FileSettings;
  /** Which days warm the model. By default, all of them. */
  readonly includes?: (day: Day) => boolean;
  readonly warn: (message: string) => void;
  /** Also of series that no holding depends on. */
  readonly warnsOfUnused?: boolean;
}

export interface OpenDesk extends Desk {
  readonly calendar: Calendar;
  readonly files: DeskFiles;
  readonly topics: DeskFile['topics'];
  /** All that the files stand for. They are read once, when it is first needed. */
  deskContents(): DeskContents;
  /** Whole, whichever days warm the model. */
  priceFiles(): readonly PriceFile[];
}

const PROBLEMS_SHOWN_MAX = 10;
const FILE_KEYS = ['prices', 'securities', 'positions', 'measures'];

/** @throws InputError naming the file, the line and the cause. */
export function openDesk(source: DeskSource): OpenDesk {
  const { file, running, includes = () => true, warn, warnsOfUnused = false } = source;
  const yaml = file === undefined ? undefined : readYaml(file);
  const contents = withoutEmptyKeys(yaml?.value ?? source.contents ?? {});
  const parsed = check(deskFile, contents);
  if (!parsed.ok) throw problemsError(parsed.problems, yaml);
  const desk = { ...parsed.value, ...running };

  const beside = (key: string, index: number, entry: FileEntry): FileEntry => {
    const path = isAbsolute(entry.file) ? entry.file : join(dirname(file ?? '.'), entry.file);
    if (existsSync(path)) return { ...entry, file: path };
    const hint = yaml && !isAbsolute(entry.file) ? '; paths are relative to the desk file' : '';
    throw new InputError(`${key}: there is no file ${path}${hint}`, yaml?.locate([key, index]));
  };
  const positionsItem = (
    item: unknown,
    index: number,
  ): ReturnType<FileEntries['positions']>[number] => {
    const isFile = typeof item === 'string' || (fields.isRecord(item) && 'file' in item);
    const checked = isFile ? check(fileEntry, item) : check(holdingRow, item);
    if (checked.ok)
      return 'file' in checked.value ? beside('positions', index, checked.value) : checked.value;
    const problems = checked.problems.map((p) => ({ ...p, path: ['positions', index, ...p.path] }));
    throw problemsError(problems, yaml);
  };
  const { prices, positions } = source;
  const entries: FileEntries = {
    prices: () =>
      prices?.map((file) => ({ file })) ??
      desk.prices.map((entry, i) => beside('prices', i, entry)),
    positions: () =>
      positions === undefined ? desk.positions.map(positionsItem) : [{ file: positions }],
  };
  const securities = (): FileEntry[] =>
    source.securities?.map((file) => ({ file })) ??
    desk.securities.map((entry, i) => beside('securities', i, entry));
  const hasDesk =
    (file ?? running) !== undefined ||
    Object.keys(source.contents ?? {}).some((key) => !FILE_KEYS.includes(key));
  const flags = source.reading ?? {};
  const statesDays = running !== undefined || (fields.isRecord(contents) && 'days' in contents);
  const context = { statesDays, flags, hasDesk, warn, warnsOfUnused };
  const files = new DeskFiles(desk, entries, context);

  const read = (from: DeskFiles, upTo: number): DeskContents =>
    readContents(desk, from, {
      securities: securities(),
      hasDesk,
      includes: (day) => day.closeTime <= upTo && includes(day),
      runningHistory: running?.history,
    });
  let first: DeskContents | undefined;
  const deskContents = (): DeskContents => (first ??= read(files, Infinity));
  const load = (from: DeskContents, { positionFiles }: DeskFiles): ReturnType<Desk['load']> => {
    const { loaded, definitions, reconciliation, isWhole } = from;
    for (const message of [...from.warnings, ...(running ? [] : oddityWarnings(loaded))])
      warn(message);
    const { history } = loaded;
    const rows = reconciliation.positions(history);
    for (const { file, statedTotals } of positionFiles) {
      for (const total of statedTotals.filter(({ lacksRows }) => lacksRows)) {
        warn(totalFault(file, total));
        rows.push(...missingRows(total));
      }
    }
    return { history, definitions, positions: rows, isWhole };
  };
  return {
    ...desk,
    // With no desk file, the settings follow from the files.
    settings: hasDesk ? desk.settings : deskContents().desk.settings,
    locate: (path) => yaml?.locate(path),
    calendar: files.calendar,
    files,
    deskContents,
    priceFiles: () => files.prices(),
    load: () => load(deskContents(), files),
    reload: (upTo) => {
      const again = new DeskFiles(desk, entries, context);
      return load(read(again, upTo), again);
    },
  };
}

/** `limits:` with every entry commented out is null in YAML, and means no limits. */
function withoutEmptyKeys(value: unknown): unknown {
  if (!fields.isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).filter(([, entry]) => entry !== null));
}

function problemsError(problems: readonly Problem[], yaml: YamlFile | undefined): InputError {
  const lines = problems.slice(0, PROBLEMS_SHOWN_MAX).map((problem) => {
    const origin = yaml ? `${describeOrigin(yaml.locate(problem.path))}: ` : '';
    return origin + describeProblem(problem);
  });
  return new InputError(lines.join('\n'));
}
