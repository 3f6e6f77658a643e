import { ROOT, tailrace } from './command.ts';

/** The program's help, and then each command's. */
export function helpPages() {
  const text = tailrace(ROOT, '--help').stdout;
  const names = text.match(/(?<=^ {2})[a-z][a-z-]+(?= {2})/gm)!.filter((name) => name !== 'help');
  return [
    { name: 'tailrace', text },
    ...names.map((name) => ({ name, text: tailrace(ROOT, name, '--help').stdout })),
  ];
}
