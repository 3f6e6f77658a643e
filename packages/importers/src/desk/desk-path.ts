import { existsSync } from 'node:fs';
import { join } from 'node:path';

const DESK_NAMES = ['desk.yaml', 'desk.yml', 'desk.json'];

/** A folder that holds a desk file stands for that file. Any other path stays as it is. */
export function deskAt(path: string): string {
  return deskIn(path) ?? path;
}

/** The folder's desk file, if it has one. */
export function deskIn(folder: string): string | undefined {
  return DESK_NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
}
