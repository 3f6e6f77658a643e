import type { Command } from 'commander';
import { withPages } from './flags.ts';
import * as parse from './parse.ts';
import { withReadingFlags } from './reading-flags.ts';

/** Each example is a command line less its `tailrace`, or a comment that starts with `#`. */
export function command(
  root: Command,
  name: string,
  summary: string,
  ...examples: string[]
): Command {
  const lines = examples
    .map((line) => `\n  ${line.startsWith('#') ? '' : 'tailrace '}${line}`)
    .join('');
  return root
    .command(name)
    .description(summary)
    .addHelpText('after', `\nExample:${lines}`)
    .showHelpAfterError(`Run tailrace ${name} --help for its flags and an example`);
}

/** A command that reads a desk, or a pair of files in its place, and answers with a page. */
export function onDesk(...declaration: Parameters<typeof command>): Command {
  const declared = command(...declaration)
    .argument('[files...]', 'a desk file, or prices and positions; by default desk.yaml')
    .option('--prices <files...>', "price files or folders, in place of the desk's")
    .option('--positions <file>', "a positions file, in place of the desk's")
    .option(
      '--securities <file>',
      "a security master, in place of the desk's; repeat it for more",
      parse.repeated(String),
    );
  return withReadingFlags(withPages(declared));
}

/** Commands load when they run, so that each pays only for what it uses. */
export function lazily<Args extends unknown[]>(
  load: () => Promise<{ run: (...args: Args) => Promise<void> }>,
): (...args: Args) => Promise<void> {
  return async (...args) => (await load()).run(...args);
}
