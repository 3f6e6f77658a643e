// Which parts of a holding a trade or a position statement changes.
import { groupedBy } from '@tailrace/basics';
import {
  attributeIn,
  isSameValue,
  NO_ATTRIBUTES,
  type Attributes,
} from '@tailrace/basics/attributes';
import type { BookedTrade, Statement } from '../frame.ts';
import type { RememberedTrade, StatedChange } from '../ledger.ts';
import {
  attributesOfTrade,
  dividedAs,
  partKey,
  partSizes,
  summed,
  type Labels,
  type PartSize,
} from '../parts.ts';
import type { State } from '../state.ts';
import type { Touched } from '../touched.ts';

/** What a statement says of one holding. */
export interface HoldingStatement {
  readonly book: string;
  readonly symbol: string;
  readonly quantity: number;
  /** Undefined if the statement says nothing of attributes. */
  readonly sizes?: readonly PartSize[];
  /** Trades dated later than this stay on top. */
  readonly includedUpTo: number;
}

/** An amendment that states no attributes is still the same trader's trade, in any book. */
export function partForVersion(
  { books }: State,
  { book, symbol, attributes }: BookedTrade,
  earlier?: RememberedTrade,
): Attributes {
  if (attributes || earlier?.trade.symbol !== symbol)
    return books.partFor(book, symbol, attributes);
  if (earlier.trade.book === book) return earlier.part ?? NO_ATTRIBUTES;
  const versions = [...(earlier.superseded ?? []), earlier.trade];
  return books.partFor(book, symbol, versions.findLast((each) => each.attributes)?.attributes);
}

/** The part that a statement changed today, which a later statement may have relabelled. */
export function partOfStated(
  { books }: State,
  { book, symbol, part = NO_ATTRIBUTES }: StatedChange,
): Attributes {
  const held = partSizes(books.partsOf(book, symbol));
  if (hasPart(held, part)) return part;
  return held.length === 1 ? held[0]!.attributes : completed(part, held);
}

/** For storing, where most trades have none. */
export function ifAny(attributes: Attributes): Attributes | undefined {
  return partKey(attributes) === partKey(NO_ATTRIBUTES) ? undefined : attributes;
}

export function statedHoldings(
  { book, holdings, parts }: Pick<Statement, 'book' | 'holdings' | 'parts'>,
  symbols: readonly string[],
  includedUpTo: number,
): HoldingStatement[] {
  const [quantities, rows] = [new Map(holdings), parts && groupedBy(parts, ({ symbol }) => symbol)];
  return symbols.map((symbol) => {
    const quantity = quantities.get(symbol) ?? 0;
    const sizes = rows && dividedAs(quantity, rows.get(symbol) ?? []);
    return { book, symbol, quantity, sizes, includedUpTo };
  });
}

/** Gives one book's parts the attributes that a statement now has for them. Their P&L and their trades go with them. */
export function relabelParts(
  state: State,
  book: string,
  holdings: readonly HoldingStatement[],
  touched: Touched,
): void {
  const bySymbol = new Map<string, Labels>();
  for (const holding of holdings) {
    const labels = holding.sizes && newLabels(state, holding, holding.sizes);
    if (!labels?.size) continue;
    state.books.relabel(book, holding.symbol, labels);
    bySymbol.set(holding.symbol, labels);
    touched.addBook(book);
  }
  state.ledger.relabel(book, bySymbol);
}

/** For the parts that the statement calls something else. */
function newLabels(state: State, holding: HoldingStatement, stated: readonly PartSize[]): Labels {
  const held = partSizes(state.books.partsOf(holding.book, holding.symbol));
  const unlisted = held.filter(({ attributes }) => !hasPart(stated, attributes));
  const labels = new Map<string, Attributes>();
  if (unlisted.length === 0) return labels;

  // A trader who had sold out, or had yet to buy, has not handed the holding over.
  const openThen = summed([...held, ...negated(tradedLater(state, holding))]).filter(isOpen);
  const isHandedOver = (part: Attributes): boolean =>
    stated.length === 1 && openThen.length === 1 && hasPart(openThen, part);
  const taken = new Set(held.map(({ attributes }) => partKey(attributes)));
  const detail = ({ attributes }: PartSize): number => Object.keys(attributes).length;
  for (const { attributes } of unlisted.sort((a, b) => detail(b) - detail(a))) {
    const label = isHandedOver(attributes) ? stated[0]!.attributes : completed(attributes, stated);
    if (taken.has(partKey(label))) continue;
    taken.add(partKey(label));
    labels.set(partKey(attributes), label);
  }
  return labels;
}

/** With the further attributes that its like among the parts agree on, as when a file gains a column. */
function completed(part: Attributes, parts: readonly PartSize[]): Attributes {
  const alike = parts.filter(({ attributes }) =>
    Object.entries(part).every(([name, value]) =>
      isSameValue(attributeIn(attributes, name), value),
    ),
  );
  return attributesOfTrade(alike.length > 0 ? alike : parts, part);
}

/** What to add to each part, so that the holding grows by `change` and is divided as stated. */
export function partChanges(state: State, holding: HoldingStatement, change: number): PartSize[] {
  const { book, symbol, quantity, sizes } = holding;
  if (!sizes && change === 0) return [];
  const held = partSizes(state.books.partsOf(book, symbol));
  if (!sizes && (quantity !== 0 || held.length <= 1))
    return [{ attributes: state.books.partFor(book, symbol), quantity: change }];

  const changes = summed([...(sizes ?? []), ...tradedLater(state, holding), ...negated(held)]);
  // A holding in one part changes by exactly `change`, however the sum above rounds.
  return (changes.length === 1 ? [{ ...changes[0]!, quantity: change }] : changes).filter(isOpen);
}

function tradedLater(
  { ledger }: State,
  { book, symbol, includedUpTo }: HoldingStatement,
): PartSize[] {
  return ledger
    .movementsOf(book, symbol)
    .filter(({ time }) => time > includedUpTo)
    .map(({ attributes = NO_ATTRIBUTES, quantity }) => ({ attributes, quantity }));
}

function negated(parts: readonly PartSize[]): PartSize[] {
  return parts.map((part) => ({ ...part, quantity: -part.quantity }));
}

function hasPart(parts: readonly PartSize[], part: Attributes): boolean {
  return parts.some(({ attributes }) => partKey(attributes) === partKey(part));
}

function isOpen({ quantity }: PartSize): boolean {
  return quantity !== 0;
}
