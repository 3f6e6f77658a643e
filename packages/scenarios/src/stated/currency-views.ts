import { failure, success, type Result } from '@tailrace/basics';
import type { Currencies, Pair } from '@tailrace/pricing';
import type { Selected } from '../selectors.ts';
import type { Shock } from '../shocks.ts';

/** A view on a pair that does not link a currency to the desk's. It need not be a factor. */
export interface CrossView extends Pair {
  readonly name: string;
  readonly multiple: number;
}

/** Two statements of one rate agree within this share. */
const AGREEMENT = 1e-9;

/** The pair in a name such as `EUR/JPY` or `EURJPY`, if the desk can price both currencies. */
export function pairNamed(name: string, { home, links }: Currencies): Pair | undefined {
  const match = /^([A-Z]{3,5})\/([A-Z]{3,5})$/.exec(name) ?? /^([A-Z]{3})([A-Z]{3})$/.exec(name);
  const [base, quote] = match?.slice(1) ?? [];
  const isKnown = (code?: string): code is string => code === home || links.has(code ?? '');
  return isKnown(base) && isKnown(quote) && base !== quote ? { base, quote } : undefined;
}

/**
 * Turns views on currencies into a move for each pair. A selector moves a foreign currency against
 * the desk's, however it is quoted: for a dollar desk, `kind:fx: -3%` lowers EURUSD and raises
 * USDJPY. A pair that is named moves as quoted. With `completes`, a cross rate that is not named
 * follows its two currencies, so that no triangle is left open.
 */
export function currencyShocks(
  selected: ReadonlyMap<string, Selected<Shock>>,
  unlisted: readonly CrossView[],
  currencies: Currencies,
  completes: boolean,
): Result<Map<string, Shock>> {
  const shocks = new Map([...selected].map(([symbol, { value }]) => [symbol, value]));
  const values = new CurrencyValues(selected, currencies);
  const linking = new Set([...currencies.links.values()].map(({ factor }) => factor));
  const listed = [...currencies.pairs].flatMap(([name, pair]) => {
    const shock = values.named(name);
    return shock?.by === 'multiple' && !linking.has(name)
      ? [{ name, ...pair, multiple: shock.size }]
      : [];
  });
  const fault = values.settle([...unlisted, ...listed]);
  if (fault !== undefined) return failure(fault);

  for (const [symbol, { base, quote }] of currencies.pairs) {
    if (values.named(symbol)) continue;
    const shock = shocks.get(symbol);
    const multiple = values.of(base) / values.of(quote);
    if (shock && shock.by !== 'multiple' && !values.isPinned(base) && !values.isPinned(quote)) {
      const isInverted = currencies.links.get(quote)?.factor === symbol;
      if (isInverted) shocks.set(symbol, { by: shock.by, size: -shock.size });
    } else if (Number.isFinite(multiple)) {
      const follows = linking.has(symbol) || completes;
      const isMoved = Math.abs(multiple - 1) > AGREEMENT;
      if (shock || (follows && isMoved)) shocks.set(symbol, { by: 'multiple', size: multiple });
    }
  }
  return success(shocks);
}

/** What each currency's value in the desk's is multiplied by. */
class CurrencyValues {
  /** Those that a cross view has settled. */
  private readonly pinned = new Map<string, number>();

  constructor(
    private readonly selected: ReadonlyMap<string, Selected<Shock>>,
    private readonly currencies: Currencies,
  ) {}

  named(symbol: string): Shock | undefined {
    const entry = this.selected.get(symbol);
    return entry?.selector === symbol ? entry.value : undefined;
  }

  isPinned(currency: string): boolean {
    return currency !== this.currencies.home && this.pinned.has(currency);
  }

  /** NaN where that depends on the market, as a move in points or deviations does. */
  of(currency: string): number {
    if (currency === this.currencies.home) return 1;
    const link = this.currencies.links.get(currency);
    const pinned = this.pinned.get(currency);
    if (!link || pinned !== undefined) return pinned ?? NaN;
    const shock = this.selected.get(link.factor)?.value;
    if (!shock) return this.of(link.toward);
    if (shock.by !== 'multiple') return NaN;
    if (!this.named(link.factor)) return shock.size;
    return this.of(link.toward) * (link.inverted ? 1 / shock.size : shock.size);
  }

  /**
   * Zangari's Appendix B: a cross view moves whichever of its currencies nothing else has fixed. If
   * that is both, the first moves and the second stays. Returns what is wrong, if anything.
   */
  settle(views: readonly CrossView[]): string | undefined {
    const waiting = [...views];
    while (waiting.length > 0) {
      const next = waiting.findIndex(
        ({ base, quote }) => this.isFixed(base) || this.isFixed(quote),
      );
      const { name, base, quote, multiple } = waiting.splice(Math.max(next, 0), 1)[0]!;
      const [ofBase, ofQuote] = [this.of(base), this.of(quote)];
      const isFactor = this.currencies.pairs.has(name);
      if (this.isFixed(base) && this.isFixed(quote)) {
        // A factor has a quote of its own, which may differ from its legs as real ones do.
        if (isFactor || Math.abs(ofBase / ofQuote / multiple - 1) <= AGREEMENT) continue;
        return `${name} disagrees with the moves stated for ${base} and ${quote}; drop one`;
      }
      const movesQuote = this.isFixed(base) || this.currencies.links.get(quote)?.toward === base;
      const [anchor, mover] = movesQuote && !this.isFixed(quote) ? [base, quote] : [quote, base];
      const held = anchor === base ? ofBase : ofQuote;
      if (Number.isNaN(held)) return `${name} needs the move of ${anchor} in %, log or a multiple`;
      this.pinned.set(anchor, held).set(mover, mover === base ? held * multiple : held / multiple);
    }
    return undefined;
  }

  private isFixed(currency: string): boolean {
    const link = this.currencies.links.get(currency);
    return !link || this.pinned.has(currency) || this.named(link.factor) !== undefined;
  }
}
