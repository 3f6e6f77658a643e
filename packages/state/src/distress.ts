import type { Holdable } from '@tailrace/pricing';
import type { Factor } from './factor.ts';

/** Both must hold: near maturity a few cents imply any spread, and a long bond is cheap with none. */
const DISTRESSED = { spreadMin: 1, priceMax: 90 };

/** Whether a bond's last price says that it may not be repaid. A spread would pull it to par all the same. */
export function isDistressed({ local }: Holdable, { calibration, quote }: Factor): boolean {
  return (
    local.quotation?.implies === 'spread' &&
    (calibration?.amount ?? 0) > DISTRESSED.spreadMin &&
    quote!.price < DISTRESSED.priceMax
  );
}
