import type { Tone } from '../cells.ts';

export const TONE_COLOURS = {
  ok: 'green',
  warning: 'yellow',
  breach: 'red',
  unknown: 'magenta',
} as const satisfies Record<Tone, string>;

/** Styles text for a terminal, or leaves it alone for a pipe. */
export type Paint = (style: 'bold' | (typeof TONE_COLOURS)[Tone], text: string) => string;
