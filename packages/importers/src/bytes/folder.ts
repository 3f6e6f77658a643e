import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@tailrace/events';
import { FOLDER_FILES_MAX, tooMany } from '../bounds.ts';
import { explained } from './bytes.ts';

export const TABLE_ENDING = /(\.(csv|tsv|tab|txt|dat|xlsx|xlsm|xls|json|jsonl|ndjson|gz|zip))+$/i;

/** What the system, a spreadsheet's lock or a vendor's notes leave beside the data. */
const CLUTTER = /^(\.|~\$|__MACOSX|(readme|licen[sc]e|credits|desk)\.)/i;

/** The file itself; or the tables in a folder and the folders within it, in order of name. */
export function filesAt(path: string): string[] {
  if (path === '-' || !explained(path, () => statSync(path)).isDirectory()) return [path];
  const files: string[] = [];
  const folders = [path];
  for (const folder of folders) {
    for (const entry of explained(folder, () => readdirSync(folder, { withFileTypes: true }))) {
      if (CLUTTER.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(join(folder, entry.name));
      else if (TABLE_ENDING.test(entry.name)) files.push(join(folder, entry.name));
    }
    if (files.length + folders.length > FOLDER_FILES_MAX) {
      throw tooMany('files', FOLDER_FILES_MAX, 'name the folders within it one by one', {
        file: path,
      });
    }
  }
  if (files.length > 0) return files.sort();
  throw new InputError('the folder holds no tables, such as .csv or .xlsx files', { file: path });
}
