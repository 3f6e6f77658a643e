import { InputError, type FileOrigin, type Path } from '@tailrace/events';
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import { readText } from './text-file.ts';

export interface YamlFile {
  readonly value: unknown;
  /** The line of the deepest part of the path that is in the file. */
  readonly locate: (path: Path) => FileOrigin;
}

/** Reads YAML, and so JSON too. */
export function readYaml(file: string): YamlFile {
  const lineCounter = new LineCounter();
  const at = (offset: number): FileOrigin => ({ file, line: lineCounter.linePos(offset).line });
  // Without stringKeys, Hong Kong's 0700 would become 700.
  const document = parseDocument(readText(file).replace(/\r\n?/g, '\n'), {
    lineCounter,
    stringKeys: true,
    prettyErrors: false,
  });
  const [fault] = document.errors;
  if (fault) throw new InputError(fault.message, at(fault.pos[0]));

  const locate = (path: Path): FileOrigin => {
    let node: unknown = document.contents;
    let offset = 0;
    for (const part of path) {
      const pair = isMap(node)
        ? node.items.find(({ key }) => isScalar(key) && key.value === part)
        : undefined;
      const marker: unknown = pair ? pair.key : isSeq(node) && node.items[Number(part)];
      if (!isNode(marker)) break;
      offset = marker.range?.[0] ?? offset;
      node = pair ? pair.value : marker;
    }
    return at(offset);
  };

  try {
    return { value: document.toJS(), locate };
  } catch (error) {
    throw new InputError((error as Error).message, { file });
  }
}
