// A status which says that a record is not the live trade or holding that its other fields describe.
import { show, type Problem } from '@tailrace/basics';
import { flagOf, keysIn, textOf, wordsOf, type StatedField } from './stated-fields.ts';

type Status = 'cancelled' | 'not a fill' | 'amended';

const STATUS_KEYS = keysIn(`status state tradestatus tradestate execstatus fillstatus orderstatus
  ordstatus exectype executiontype exectranstype tradereporttranstype action tradeaction actiontype
  type event eventtype msgtype messagetype transactiontype transtype operation op lifecycle`);

const WORDS: readonly (readonly [Status, ReadonlySet<string>])[] = [
  [
    'cancelled',
    keysIn(`cancel cancelled canceled cancellation canc cxl bust busted void voided delete deleted
      reversed reversal storno`),
  ],
  ['not a fill', keysIn('reject rejected expired unfilled')],
  ['amended', keysIn('amend amended amendment correct corrected correction replace replaced')],
];

/** FIX's codes for each status, by the name or the tag of their field. */
const EXEC_TYPE = { cancelled: /^[4H]$/, 'not a fill': /^[036789ACEI]$/, amended: /^[5G]$/ };
const EXEC_TRANS_TYPE = { cancelled: /^1$/, 'not a fill': /^3$/, amended: /^2$/ };
const ORD_STATUS = { cancelled: /^4$/, 'not a fill': /^[08AC]$/ };
const TRADE_REPORT_TRANS_TYPE = { cancelled: /^[145]$/, amended: /^2$/ };
const FIX_CODES = new Map<string, Partial<Record<Status, RegExp>>>(
  Object.entries({
    exectype: EXEC_TYPE,
    150: EXEC_TYPE,
    exectranstype: EXEC_TRANS_TYPE,
    20: EXEC_TRANS_TYPE,
    ordstatus: ORD_STATUS,
    39: ORD_STATUS,
    tradereporttranstype: TRADE_REPORT_TRANS_TYPE,
    487: TRADE_REPORT_TRANS_TYPE,
  }),
);

/** Why the trade must not be booked as its own fields have it, if a status says so. */
export function faultInTradeStatus(
  fields: readonly StatedField[],
  { cancelled, version }: Record<string, unknown>,
): Problem | undefined {
  if (cancelled === true) return undefined;
  return faultIn(fields, {
    cancelled: 'but a trade is cancelled only by cancelled: true, with a higher version',
    'not a fill': 'so this is no fill; send only trades that were done',
    amended:
      version === undefined
        ? "but it has no version; an amendment has its original's id and a higher version"
        : undefined,
  });
}

export function faultInHoldingStatus(fields: readonly StatedField[]): Problem | undefined {
  return faultIn(fields, { cancelled: 'but a holding is closed only by a quantity of 0' });
}

function faultIn(
  fields: readonly StatedField[],
  faults: Partial<Record<Status, string>>,
): Problem | undefined {
  for (const field of fields) {
    const status = statusIn(field);
    const fault = status && faults[status];
    if (fault) return { path: [field.name], message: `says ${show(field.value)}, ${fault}` };
  }
  return undefined;
}

function statusIn({ key, value }: StatedField): Status | undefined {
  const codes = FIX_CODES.get(key);
  const words = STATUS_KEYS.has(key) ? wordsOf(value) : [];
  // A flag is named for its status, as `isCancelled` is.
  if (flagOf(value) === true) words.push(key.replace(/^is|flag$/g, ''));
  return WORDS.find(
    ([status, known]) =>
      codes?.[status]?.test(textOf(value)) === true || words.some((word) => known.has(word)),
  )?.[0];
}
