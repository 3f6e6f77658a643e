// An ESLint rule against import cycles. The usual plugin's leaves out type imports, which tangle a
// design just as much. It follows relative imports: eslint.config.js keeps the packages in order.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';

const imports = new Map();

function importsOf(file, text) {
  if (text !== undefined || !imports.has(file)) {
    text ??= existsSync(file) && /\.(tsx?|js)$/.test(file) ? readFileSync(file, 'utf8') : '';
    const { importedFiles } = ts.preProcessFile(text);
    const relative = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
    imports.set(
      file,
      relative.map(({ fileName, pos }) => ({ file: join(dirname(file), fileName), pos })),
    );
  }
  return imports.get(file);
}

/** The files on a chain of imports from one file to another, if there is one. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { file } of importsOf(from)) {
    const rest = chain(file, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noImportCycles = {
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { file, pos } of importsOf(filename, sourceCode.text)) {
        const cycle = chain(file, filename, seen)?.map((each) => basename(each));
        if (!cycle) continue;
        const message = `This import leads back here: ${cycle.join(' → ')}`;
        report({ loc: sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
};
