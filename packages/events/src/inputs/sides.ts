// The one vocabulary of sides, which files, events and a firm's own topics share.
import { show, type Checked } from '@tailrace/basics';
import { flagOf, keyOf, keysIn, textOf, wordsOf, type StatedField } from './stated-fields.ts';

export type Side = 'buy' | 'sell';

/**
 * The quantity with the sign of the side that its record states. With no side it stays as it is.
 * A side that is unknown, or that contradicts another side or a minus sign, is a problem.
 *
 * @example
 * signedQuantity(100, statedFields({ Side: 'SLD' })); // { ok: true, value: -100 }
 */
export function signedQuantity(quantity: number, fields: readonly StatedField[]): Checked<number> {
  let stated: { field: StatedField; side: Side } | undefined;
  let doubt: StatedField | undefined;
  for (const field of fields) {
    const side = sideIn(field);
    const { name, value } = field;
    if (side === undefined) continue;
    if (side === 'unknown') return refuse(name, describeUnknown(field));
    if (side === 'short size')
      return refuse(name, 'holds a size of its own; put it in the quantity, with a minus');
    if (side === 'may be a sale') doubt ??= field;
    else if (!stated) stated = { field, side };
    else if (stated.side !== side) {
      const other = `${stated.field.name} says ${show(stated.field.value)}`;
      return refuse(name, `says ${show(value)}, but ${other}; correct one of them`);
    }
  }

  if (stated?.side === 'buy' && quantity < 0) {
    const { name, value } = stated.field;
    return refuse(name, `says ${show(value)}, but the size is ${quantity}; correct one of them`);
  }
  if (!stated && doubt && quantity > 0) {
    const remedy = 'state buy or sell as the side, or give a sale a minus';
    return refuse(doubt.name, `says ${show(doubt.value)}, which may mean a sale; ${remedy}`);
  }
  return { ok: true, value: stated?.side === 'sell' ? 0 - Math.abs(quantity) : quantity };
}

/** Names that can only mean a side. 54 is the tag of FIX's Side. */
export const SIDE_NAMES = `side direction longshort ls buysell bs richtung seite sens kaufverkauf lado
  54 sidecode sidetype sideind orderside tradeside trdside execside fillside dealside legside
  ordside transactionside transside txnside txside tradedirection orderdirection dealdirection buyorsell buysellcode buysellflag buysellind
  buysellindicator buyselltype bsflag bscode bsind longorshort longshortflag longshortind
  longshortindicator`;
const SIDE_KEYS = keysIn(SIDE_NAMES);

/** Names that hold a side in some systems, and something else, such as NEW or LIMIT, in others. */
const LOOSE_KEYS = keysIn(`action type typ transaction pos position positiontype tradeaction
  orderaction actiontype tradetype ordertype dealtype transactiontype transactioncode transtype
  transcode txntype txtype trantype instruction activity activitytype operation way dir verb sign`);

/** The side of the position that a trade belongs to. A purchase that covers a short has `short` here. */
const POSITION_SIDE_KEYS = keysIn('positionside posside');

/** Any other name like a side's may be one, unless it is plainly another party's or a price's. */
const LIKE_A_SIDE = /(side|direction)$/;
const ANOTHERS_SIDE =
  /counterparty|cpty|contra(?!ct)|other|aggressor|maker|taker|tick(?!et)|(up|down|in|out)side$/;

/** What a flag means when it is true, and when it is false. A sale need not be a short one. */
const FLAGS = new Map<string, readonly [Side, Side?]>([
  ...['isbuy', 'isbuyer', 'buy', 'buyflag'].map((key) => [key, ['buy', 'sell']] as const),
  ...['issell', 'isseller', 'sell', 'sellflag'].map((key) => [key, ['sell', 'buy']] as const),
  ...['islong', 'long'].map((key) => [key, ['buy', 'sell']] as const),
  ...['isshort', 'short', 'shortflag', 'shortsale', 'shortsell', 'isshortsale', 'isshortsell'].map(
    (key) => [key, ['sell']] as const,
  ),
]);

/** A field called just `buy` or `sell` may as well hold a price or a currency. */
const IS_SURELY_FLAG = /^is|flag$/;

/** Names of a short position's size, where the quantity gives only the long one's. */
export const SHORT_SIZE_NAMES =
  'short shorts shortquantity shortqty quantityshort qtyshort shortposition shortshares shortunits';
const SHORT_SIZE_KEYS = keysIn(SHORT_SIZE_NAMES);

const BUYS = keysIn(`buy b bot bought by long l purchase purchased buylong longbuy buyminus
  bto btc buytoopen buytoclose buyopen buyclose openlong longopen closeshort shortclose buytocover buycover cover
  covershort shortcover bc subscribe subscription kauf achat compra acquisto koop largo lungo`);
const SELLS =
  keysIn(`sell s sel sld sold sl sale short shrt selllong longsell sellplus sellshort shortsell
  soldshort shortsale ss sshort ssx sse sellshortexempt shortsellexempt shortexempt sellundisclosed
  sto stc selltoopen selltoclose sellopen sellclose openshort shortopen closelong longclose redeem redemption
  verkauf leerverkauf vente venta venda vendita verkoop corto`);

/** Enums repeat their own name, as in ORDER_SIDE_SELL, and one broker writes YOU SOLD. */
const PREFIX = /^(you|(order|trade|trd|deal|position|transaction)?(side|type|direction|action))/;

/** These show a sale even within a phrase. Short does not, since a bond can be short-term. */
const SALE_WORDS = keysIn('sell sold sld sale verkauf vente venta venda vendita verkoop');

/**
 * FIX's Side: buy, sell, buy minus, sell plus, sell short and sell short exempt. Its other codes,
 * such as 8 for a cross, do not say which way the holding moves.
 */
const FIX_SIDES = new Map<string, Side>(
  Object.entries({ 1: 'buy', 2: 'sell', 3: 'buy', 4: 'sell', 5: 'sell', 6: 'sell' } as const),
);
const FIX_KEYS = keysIn('side 54 legside');

/** The side that a word or a sign means under any name. */
export function sideOfWord(value: unknown): Side | undefined {
  const text = textOf(value);
  if (text === '+' || text === '+1') return 'buy';
  if (/^[-−]1$/.test(text)) return 'sell';
  const word = keyOf(text).replace(PREFIX, '');
  return BUYS.has(word) ? 'buy' : SELLS.has(word) ? 'sell' : undefined;
}

/** Whether the name is that of a side, or of a flag such as `isBuy`. */
export function namesSide(key: string): boolean {
  return SIDE_KEYS.has(key) || (FLAGS.has(key) && IS_SURELY_FLAG.test(key));
}

/** Whether the name may hold either a side or something else. */
export function mayNameSide(key: string): boolean {
  return LOOSE_KEYS.has(key);
}

/** Under such a name a short code proves nothing: a type of S may be a stock, and SL a stop loss. */
export function isBareCode(key: string, text: string): boolean {
  if (text.length === 1 || /^[+-]\d$/.test(text)) return true;
  return /type?$/.test(key) && text.length <= 3 && !/^(buy|bot|sld)$/i.test(text);
}

type Meaning = Side | 'unknown' | 'may be a sale' | 'short size' | undefined;

function sideIn({ key, value }: StatedField): Meaning {
  if (SIDE_KEYS.has(key)) {
    // Elsewhere 1 may be a sale, as it is in systems that count their sides from 0.
    const byCode = FIX_KEYS.has(key) ? FIX_SIDES.get(textOf(value)) : undefined;
    return byCode ?? sideOfWord(value) ?? 'unknown';
  }
  if (LOOSE_KEYS.has(key)) return sideUnderLooseName(key, value);
  if (POSITION_SIDE_KEYS.has(key))
    return sideOfWord(value) === 'sell' ? 'may be a sale' : undefined;

  if (LIKE_A_SIDE.test(key) && !ANOTHERS_SIDE.test(key)) {
    const maySell = (FIX_SIDES.get(textOf(value)) ?? sideOfWord(value)) === 'sell';
    return maySell || mentionsSale(value, true) ? 'may be a sale' : undefined;
  }

  const text = textOf(value);
  if (SHORT_SIZE_KEYS.has(key) && Math.abs(Number(text)) > 0) return 'short size';
  const meanings = FLAGS.get(key);
  if (!meanings) return undefined;
  const isSurelyFlag = IS_SURELY_FLAG.test(key);
  const flag = isSurelyFlag || !/^\d/.test(text) ? flagOf(value) : undefined;
  if (flag === undefined) return isSurelyFlag ? 'unknown' : undefined;
  return meanings[flag ? 0 : 1];
}

function sideUnderLooseName(key: string, value: unknown): Meaning {
  const text = textOf(value);
  if (/^[+-]?\d+$/.test(text)) {
    const maySell = text === '-1' || FIX_SIDES.get(text) === 'sell';
    return maySell && /^((trade|order)?action|way|dir|sign)$/.test(key)
      ? 'may be a sale'
      : undefined;
  }
  const side = sideOfWord(text);
  if (isBareCode(key, text)) return side === 'sell' ? 'may be a sale' : undefined;
  return side ?? (mentionsSale(text, key.endsWith('action')) ? 'may be a sale' : undefined);
}

/** A holding that is "available for sale" has not been sold, and to "cover a short" is to buy. */
function mentionsSale(phrase: unknown, countsShort: boolean): boolean {
  const words = wordsOf(phrase);
  if (words.some((word, i) => SALE_WORDS.has(word) && words[i - 1] !== 'for')) return true;
  const isOtherShort = words.some((word) => /^(buy|bought|cover|term)$/.test(word));
  return countsShort && words.includes('short') && !isOtherShort;
}

function describeUnknown({ key, value }: StatedField): string {
  if (FLAGS.has(key)) return `must be true or false, not ${show(value)}`;
  const wanted = `must be a side such as buy, sell, long or short, not ${show(value)}`;
  if (!/^\d+$/.test(textOf(value))) return wanted;
  return FIX_KEYS.has(key)
    ? `${wanted}; as a number it must be one of FIX's codes 1 to 6`
    : `${wanted}; systems number their sides differently, so FIX's codes are read only under the name side`;
}

function refuse(name: string, message: string): Checked<never> {
  return { ok: false, problems: [{ path: [name], message }] };
}
