import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '@tailrace/basics';
import { documents } from '@tailrace/gateway';
import { print } from '../terminal.ts';

export async function run(folder: string, { namespace }: { namespace: string }): Promise<void> {
  const all = documents(namespace);
  for (const [path, document] of all) {
    const file = join(folder, path);
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, `${JSON.stringify(document, null, 2)}\n`);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      throw new InputError(`it cannot be written (${code!})`, { file });
    }
  }
  await print(`Wrote openapi.json, asyncapi.json and ${all.size - 2} JSON Schemas to ${folder}`);
}
