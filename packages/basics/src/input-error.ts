/** A place in one of the user's files. */
export interface FileOrigin {
  readonly file: string;
  readonly line?: number;
}

/** The user's input is wrong. The command prints the message alone and exits with status 2. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(cause: string, origin?: FileOrigin) {
    super(origin ? `${describeOrigin(origin)}: ${cause}` : cause);
  }
}

export function describeOrigin({ file, line }: FileOrigin): string {
  return line === undefined ? file : `${file}:${line}`;
}
