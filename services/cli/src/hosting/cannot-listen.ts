import { InputError } from '@tailrace/basics';

export function cannotListen(address: string, error: unknown): InputError {
  const { code, message } = error as NodeJS.ErrnoException;
  const cause =
    code === 'EADDRINUSE'
      ? 'the port is in use. Stop what has it, or choose another with --port'
      : `${message}. Check --host and --port`;
  return new InputError(`Cannot listen on ${address}: ${cause}`);
}
