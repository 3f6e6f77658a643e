// An event's time under another name than `time`. Ignoring it would pass an old event for a new one.
import { check, show, type Checked, type Moment } from '@tailrace/basics';
import { moment, readerOf } from '@tailrace/basics/fields';
import { keysIn, textOf, type StatedField } from './stated-fields.ts';

/** 60 and 75 are the tags of FIX's TransactTime and TradeDate, and 52 is that of its SendingTime. */
const WHEN_IT_HAPPENED = keysIn(`time transacttime 60 transactiontime tradetime tradetimestamp
  tradedatetime tradedat exectime executiontime executiontimestamp executedat filltime filledat
  quotetime ticktime pricetime lasttradetime exchangetime exchangetimestamp tsevent asof asoftime`);
const STAMPS =
  keysIn(`timestamp ts datetime eventtime eventtimestamp epoch epochms epochmillis unixtime
  unixtimestamp timems timemillis timeus timens timeutc utctime timestampms timestampus timestampns
  timestamputc tsms tsus tsns t at`);
/** Vendors' names. A record may have one beside a name above, for another moment. */
const VENDOR_STAMPS = keysIn(`quotetimestamp quotedatetime ticktimestamp pricetimestamp
  lasttradetimestamp mdentrytime regularmarkettime markettime sourcetime sourcetimestamp`);
const DATES = keysIn(`date dt tradedate 75 tradingdate transactiondate executiondate pricedate
  quotedate businessdate asofdate positiondate valuationdate`);
const WHEN_IT_WAS_SENT = keysIn(`sendingtime 52 sentat publishedat publishtime receivedat updatedat
  updatetime updated lastupdate lastupdated createdat createtime created`);
const LAST_UPDATES = keysIn(`lastupdatetime lastupdatedtime lastupdatedat lastupdatetimestamp
  updatetimestamp updatedtime`);
const EX_DATES = keysIn('exdate exdividenddate effectivedate');

/** The names that may give each type of event its time, the most telling first. */
function namesFor(type: string): readonly ReadonlySet<string>[] {
  // A close's date is a field of its own.
  if (type === 'close') return [WHEN_IT_HAPPENED, STAMPS, WHEN_IT_WAS_SENT];
  const usual = [WHEN_IT_HAPPENED, STAMPS, VENDOR_STAMPS, DATES, WHEN_IT_WAS_SENT, LAST_UPDATES];
  return type === 'split' || type === 'dividend' || type === 'roll' ? [EX_DATES, ...usual] : usual;
}

/**
 * From 1973 to 2286. A unit that is wrong by a thousand lands outside, and so do an unset 0 and the
 * digits of a calendar time, such as 20240304060000.
 */
export function isPlausibleTime(timeMs: number): boolean {
  return timeMs >= 1e11 && timeMs < 1e13;
}

/** The time that the fields state, if any does. One that cannot be read is a problem. */
export function statedTime(
  fields: readonly StatedField[],
  type: string,
): Checked<Moment | undefined> {
  for (const names of namesFor(type)) {
    let found: { name: string; time: Moment } | undefined;
    for (const field of fields) {
      if (!names.has(field.key) || !mayBeTime(field)) continue;
      const { name } = field;
      const time = timeIn(field);
      if (!time.ok) return time;
      if (found && found.time !== time.value) {
        const message = `differs from ${found.name}; give the one that counts as time`;
        return { ok: false, problems: [{ path: [name], message }] };
      }
      found = { name, time: time.value };
    }
    if (found) return { ok: true, value: found.time };
  }
  return { ok: true, value: undefined };
}

/** Feeds write 0 for a time that they lack. A short name such as `t` may hold a type or an id. */
function mayBeTime({ key, value }: StatedField): boolean {
  if (value === 0 || typeof value === 'boolean') return false;
  return !/^(t|at|dt)$/.test(key) || /^(\d{8}|\d{4}-\d\d-\d\d)/.test(textOf(value));
}

const readMoment = readerOf(moment);

function timeIn({ name, value }: StatedField): Checked<Moment> {
  const time = readMoment(value);
  if (typeof time === 'string' || (time !== undefined && isPlausibleTime(time)))
    return { ok: true, value: time };
  const checked = check(moment, value);
  const fault = checked.ok
    ? `must be a date or a time since 1973, as ISO 8601 or epoch milliseconds, not ${show(value)}`
    : checked.problems[0]!.message;
  return {
    ok: false,
    problems: [{ path: [name], message: `is taken as the time, so it ${fault}` }],
  };
}
