#!/usr/bin/env node
import { InputError } from '@tailrace/basics';
import { CommanderError } from 'commander';
import { program } from './program/program.ts';
import { printable } from './terminal.ts';

const EXIT_WRONG_INPUT = 2;

// `npm run` moves to the checkout, but the user's paths are relative to where they typed it.
if (process.env.npm_lifecycle_event === 'tailrace' && process.env.INIT_CWD) {
  process.chdir(process.env.INIT_CWD);
}

// A reader such as `head` that has seen enough is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

try {
  await program().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_INPUT;
  } else {
    // Our own errors are plain and speak for themselves. These kinds mean a bug.
    const isBug = [TypeError, RangeError, ReferenceError].some((kind) => error instanceof kind);
    const { message, stack } = error as Error;
    process.stderr.write(`${printable(isBug ? String(stack) : message)}\n`);
    process.exitCode = error instanceof InputError ? EXIT_WRONG_INPUT : 1;
  }
}
