// Limits with `where` or `each`, which watch slices of a book.
import { didYouMean, extended } from '@tailrace/basics';
import { DERIVED_ATTRIBUTES, isSameValue } from '@tailrace/basics/attributes';
import { intervalMs, placeKey, type Limit } from '@tailrace/events';
import type { BookLimit } from '@tailrace/limits';
import { instrumentSchema } from '@tailrace/pricing';
import { TOTAL } from './books.ts';
import { definedAttributes } from './holding-attributes.ts';
import { faultInAttribute, isInSlice, slicesOf, type Values } from './slices.ts';
import type { State } from './state.ts';

/** The attributes that the limit slices by. None for a limit on a whole book. */
export function slicedBy({ where, each }: Limit): string[] {
  return Object.keys(each === undefined ? { ...where } : { ...where, [each]: null });
}

export function isSliced({ where, each }: Limit): boolean {
  return (where ?? each) !== undefined;
}

/** The limit on each of its slices that holdings with these values are in. They are by the attributes of `slicedBy`. */
export function limitsOver(limit: BookLimit, held: readonly Values[]): BookLimit[] {
  const { where, each } = limit;
  if (!where) return held.map((slice) => extended(limit, { slice }));
  const chosen = held.filter((values) => isInSlice(values, where));
  if (each === undefined) return chosen.length > 0 ? [limit] : [];
  const limits = chosen.map((values) =>
    extended(limit, { slice: { ...where, [each]: values[each]! } }),
  );
  // With a list in `where`, several sets of values are in one slice.
  return [...new Map(limits.map((one) => [placeKey(one), one])).values()];
}

/** A limit with `each`, once for each value that its book holds. With none, and for any other limit, the limit itself. */
export function onEachSlice(state: State, limit: BookLimit): BookLimit[] {
  if (limit.each === undefined) return [limit];
  const slices = slicesOf(state, limit.book, slicedBy(limit));
  const limits = limitsOver(
    limit,
    Array.from(slices.values(), ({ slice }) => slice),
  );
  return limits.length > 0 ? limits : [limit];
}

/** Why the limit's measure or scenario cannot be watched slice by slice. */
export function faultInSlicedFigure({ catalogue }: State, limit: Limit): string | undefined {
  if (!isSliced(limit)) return undefined;
  const { figure, scenario, measure = catalogue.headline[0] } = limit;
  if (scenario !== undefined) {
    if (!catalogue.defined.scenario.get(scenario)?.loss) return undefined;
    return `${scenario} states a loss for whole books, which no slice bears; watch a scenario of moves`;
  }
  const watched = catalogue.defined.measure.get(measure);
  if ((figure !== 'var' && figure !== 'es') || !watched || intervalMs(watched) === 0)
    return undefined;
  return `${measure} is a slow measure, which runs on whole books only; watch another, or give it every: 0s`;
}

/** The first of the limit's attributes that the desk does not know. */
export function faultInSlicedNames(state: State, limit: Limit): string | undefined {
  return slicedBy(limit)
    .map((name) => faultInAttribute(state, name))
    .find((fault) => fault !== undefined);
}

/** A misspelt name or value would read 0 for ever. */
export function whyNothingToSelect(state: State, limit: Limit): string | undefined {
  const unknownName = faultInSlicedNames(state, limit);
  if (unknownName !== undefined) return unknownName;
  const wanted = Object.entries(limit.where ?? {}).flatMap(([name, choice]) =>
    [choice].flat().map((value) => [name, value] as const),
  );
  for (const [name, value] of wanted) {
    if (definedAttributes(state).values.get(name)?.has(value)) continue;
    if (name === 'kind' && isInstrumentKind(value.toLowerCase())) continue;
    const known = knownValues(state, name);
    if (known.some((each) => isSameValue(each, value))) continue;
    const longer = known.find((each) => each.toLowerCase().startsWith(value.toLowerCase()));
    const hint = didYouMean(value, known) || (longer ? ` (did you mean ${longer}?)` : '');
    return `no holding, instrument or book has ${name} ${value}${hint}`;
  }
  return undefined;
}

function isInstrumentKind(kind: string): boolean {
  return instrumentSchema.options.some(({ shape }) => shape.kind.safeParse(kind).success);
}

function knownValues(state: State, name: string): string[] {
  // A symbol that is held without being declared has the derived attributes too.
  const held = DERIVED_ATTRIBUTES.includes(name) ? slicesOf(state, TOTAL, [name]).values() : [];
  return [
    ...(definedAttributes(state).values.get(name) ?? []),
    ...(state.books.parts.seen.get(name) ?? []),
    ...Array.from(held).flatMap(({ slice }) => slice[name] ?? []),
    ...(name === 'currency' ? [state.catalogue.settings.currency] : []),
    ...(name === 'underlying' ? state.market.factors.keys() : []),
  ];
}
