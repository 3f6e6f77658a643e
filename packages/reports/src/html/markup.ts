import { printableLine } from '../printable.ts';

/** HTML that we wrote, as opposed to a string, which is always text. */
export class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

/**
 * A template whose strings are escaped, so that forgetting to is not possible. A library would do
 * the five entities, but not the control characters or the rounding of coordinates.
 */
export function markup(literals: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  return new Markup(literals.map((literal, i) => literal + sourceOf(parts[i])).join(''));
}

/** Text in which a date is not broken at its hyphens. */
export function prose(text: string): Markup {
  const parts = text.split(/(\d{4}-\d\d-\d\d)/);
  return markup`${parts.map((part, i) => (i % 2 ? markup`<span class="date">${part}</span>` : part))}`;
}

function sourceOf(part: Part): string {
  if (part === undefined || part === false) return '';
  if (part instanceof Markup) return part.source;
  // Numbers are coordinates, for which a tenth of a pixel is plenty.
  if (typeof part === 'number') return String(Math.round(10 * part) / 10);
  if (typeof part !== 'string') return part.map(sourceOf).join('');
  return printableLine(part).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
