// The exchanges that a factor can name: when each trades, and on which dates it does not.
// exchanges.test.ts checks the years 2022 to 2030 against a peer. Other years get the same rules.
import { addDays } from './dates.ts';
import { field } from './fields.ts';
import {
  allOf,
  easter,
  equinoxesInJapan,
  except,
  firstFrom,
  fixed,
  FRIDAY,
  isSunday,
  lastWeekday,
  listed,
  MONDAY,
  moved,
  onNearestWeekday,
  onNextFreeDay,
  since,
  THURSDAY,
  type HolidayRule,
} from './holiday-rules.ts';
import { HONG_KONG, HONG_KONG_HALF_DAYS, MUMBAI, SHANGHAI } from './listed-holidays.ts';
import { didYouMean } from './problems.ts';

export interface Exchange {
  /** What else it is called, and the venues that keep its hours. */
  readonly names: readonly string[];
  readonly zone: string;
  /** Local times. A session that opens at or after its close began the day before. */
  readonly sessions: readonly (readonly [opens: string, closes: string])[];
  /** The thin trading before and after the regular session, with that session. */
  readonly extended?: readonly [opens: string, closes: string];
  readonly currency?: string;
  readonly holidays: HolidayRule;
  /** By the local time of the close. */
  readonly earlyCloses?: Readonly<Record<string, HolidayRule>>;
}

const [GOOD_FRIDAY, EASTER_MONDAY, ASCENSION, WHIT_MONDAY] = [-2, 1, 39, 50];
const EVES = fixed('12-24', '12-31');

const US_THANKSGIVING = firstFrom('11-22', THURSDAY);
const US_DAY_AFTER_THANKSGIVING = firstFrom('11-23', FRIDAY);
const US_MEMORIAL_DAY = firstFrom('05-25', MONDAY);
const US_INDEPENDENCE_DAY = onNearestWeekday(fixed('07-04'));
const US_CHRISTMAS = onNearestWeekday(fixed('12-25'));
/** A New Year's Day on a Saturday is lost, since the Friday ends the accounting year. */
const US_NEW_YEAR = onNextFreeDay(fixed('01-01'), isSunday);
/** Shares do not trade on these days, and futures trade until noon. */
const US_MINOR_HOLIDAYS = allOf(
  since(1998, firstFrom('01-15', MONDAY)),
  firstFrom('02-15', MONDAY),
  US_MEMORIAL_DAY,
  since(2022, onNearestWeekday(fixed('06-19'))),
  US_INDEPENDENCE_DAY,
  firstFrom('09-01', MONDAY),
  US_THANKSGIVING,
);
const US_MAJOR_HOLIDAYS = allOf(US_NEW_YEAR, easter(GOOD_FRIDAY), US_CHRISTMAS);
const US_DAYS_OF_MOURNING = listed('2018-12-05 2025-01-09');
/** The payrolls report comes on a month's first Friday, and bonds trade on it even at Easter. */
const GOOD_FRIDAY_WITH_PAYROLLS: HolidayRule = (year) =>
  easter(GOOD_FRIDAY)(year).filter((date) => date === firstFrom('04-01', FRIDAY)(year)[0]);

const COMMONWEALTH_YEAR_END = onNextFreeDay(fixed('01-01', '12-25', '12-26'));
const EURO_HOLIDAYS = allOf(
  fixed('01-01', '05-01', '12-25', '12-26'),
  easter(GOOD_FRIDAY, EASTER_MONDAY),
);

const JAPANESE_NATIONAL_DAYS = allOf(
  fixed('02-11', '02-23', '04-29', '05-03', '05-04', '05-05', '08-11', '11-03', '11-23'),
  firstFrom('01-08', MONDAY),
  firstFrom('07-15', MONDAY),
  firstFrom('09-15', MONDAY),
  firstFrom('10-08', MONDAY),
  equinoxesInJapan,
);
/** A day between two national days is a holiday too. */
const JAPANESE_BRIDGE_DAYS: HolidayRule = (year) => {
  const days = JAPANESE_NATIONAL_DAYS(year);
  return days.filter((day) => days.includes(addDays(day, 2))).map((day) => addDays(day, 1));
};

const weekdayBefore = (rule: HolidayRule): HolidayRule =>
  moved(rule, (date) => lastWeekday(addDays(date, -1)));

/** By market identifier code (ISO 10383), where there is one. */
export const EXCHANGES: Readonly<Record<string, Exchange>> = {
  XNYS: {
    names: ['NYSE', 'XNAS', 'Nasdaq', 'ARCX', 'NYSE Arca', 'XASE', 'AMEX', 'BATS', 'New York'],
    zone: 'America/New_York',
    sessions: [['09:30', '16:00']],
    extended: ['04:00', '20:00'],
    currency: 'USD',
    holidays: allOf(US_MAJOR_HOLIDAYS, US_MINOR_HOLIDAYS, US_DAYS_OF_MOURNING),
    earlyCloses: { '13:00': allOf(fixed('07-03', '12-24'), US_DAY_AFTER_THANKSGIVING) },
  },
  XCME: {
    names: ['CME', 'CMES', 'Globex', 'XNYM', 'NYMEX', 'XCEC', 'COMEX'],
    zone: 'America/Chicago',
    sessions: [['17:00', '16:00']],
    currency: 'USD',
    holidays: allOf(US_MAJOR_HOLIDAYS, US_DAYS_OF_MOURNING),
    earlyCloses: { '12:00': allOf(US_MINOR_HOLIDAYS, US_DAY_AFTER_THANKSGIVING, fixed('12-24')) },
  },
  SIFMA: {
    names: ['US bonds'],
    zone: 'America/New_York',
    sessions: [['07:00', '17:30']],
    currency: 'USD',
    holidays: allOf(
      except(US_MAJOR_HOLIDAYS, GOOD_FRIDAY_WITH_PAYROLLS),
      US_MINOR_HOLIDAYS,
      firstFrom('10-08', MONDAY),
      onNextFreeDay(fixed('11-11'), isSunday),
    ),
    earlyCloses: {
      '12:00': GOOD_FRIDAY_WITH_PAYROLLS,
      '14:00': allOf(
        weekdayBefore(except(easter(GOOD_FRIDAY), GOOD_FRIDAY_WITH_PAYROLLS)),
        weekdayBefore(allOf(US_MEMORIAL_DAY, US_INDEPENDENCE_DAY, US_CHRISTMAS)),
        US_DAY_AFTER_THANKSGIVING,
        moved(fixed('12-31'), lastWeekday),
      ),
    },
  },
  FX: {
    names: ['Forex'],
    zone: 'America/New_York',
    sessions: [['17:00', '17:00']],
    holidays: fixed('01-01', '12-25'),
  },
  XTSE: {
    names: ['TSX', 'Toronto'],
    zone: 'America/Toronto',
    sessions: [['09:30', '16:00']],
    currency: 'CAD',
    holidays: allOf(
      COMMONWEALTH_YEAR_END,
      easter(GOOD_FRIDAY),
      onNextFreeDay(fixed('07-01')),
      ...['02-15', '05-18', '08-01', '09-01', '10-08'].map((from) => firstFrom(from, MONDAY)),
    ),
    earlyCloses: { '13:00': fixed('12-24') },
  },
  XLON: {
    names: ['LSE', 'London'],
    zone: 'Europe/London',
    sessions: [['08:00', '16:30']],
    currency: 'GBP',
    holidays: allOf(
      COMMONWEALTH_YEAR_END,
      easter(GOOD_FRIDAY, EASTER_MONDAY),
      firstFrom('05-01', MONDAY),
      except(firstFrom('05-25', MONDAY), listed('2022-05-30')),
      firstFrom('08-25', MONDAY),
      listed('2022-06-02 2022-06-03 2022-09-19 2023-05-08'),
    ),
    earlyCloses: { '12:30': moved(EVES, lastWeekday) },
  },
  XETR: {
    names: ['Xetra', 'XFRA', 'Frankfurt'],
    zone: 'Europe/Berlin',
    sessions: [['09:00', '17:30']],
    currency: 'EUR',
    holidays: allOf(EURO_HOLIDAYS, EVES),
    earlyCloses: { '14:00': weekdayBefore(fixed('12-31')) },
  },
  XEUR: {
    names: ['Eurex'],
    zone: 'Europe/Berlin',
    sessions: [['08:00', '22:00']],
    extended: ['01:00', '22:00'],
    currency: 'EUR',
    holidays: allOf(EURO_HOLIDAYS, EVES),
  },
  XPAR: {
    names: ['Euronext', 'Paris', 'XAMS', 'Amsterdam', 'XBRU', 'Brussels'],
    zone: 'Europe/Paris',
    sessions: [['09:00', '17:30']],
    currency: 'EUR',
    holidays: EURO_HOLIDAYS,
    earlyCloses: { '14:05': EVES },
  },
  XMIL: {
    names: ['Borsa Italiana', 'Milan'],
    zone: 'Europe/Rome',
    sessions: [['09:00', '17:30']],
    currency: 'EUR',
    holidays: allOf(EURO_HOLIDAYS, EVES, fixed('08-15')),
  },
  XMAD: {
    names: ['BME', 'Madrid'],
    zone: 'Europe/Madrid',
    sessions: [['09:00', '17:30']],
    currency: 'EUR',
    holidays: EURO_HOLIDAYS,
    earlyCloses: { '14:00': EVES },
  },
  XSWX: {
    names: ['SIX', 'Zurich'],
    zone: 'Europe/Zurich',
    sessions: [['09:00', '17:30']],
    currency: 'CHF',
    holidays: allOf(EURO_HOLIDAYS, EVES, fixed('01-02', '08-01'), easter(ASCENSION, WHIT_MONDAY)),
  },
  XSTO: {
    names: ['Stockholm'],
    zone: 'Europe/Stockholm',
    sessions: [['09:00', '17:30']],
    currency: 'SEK',
    holidays: allOf(
      EURO_HOLIDAYS,
      EVES,
      fixed('01-06', '06-06'),
      easter(ASCENSION),
      firstFrom('06-19', FRIDAY),
    ),
    earlyCloses: {
      '13:00': allOf(
        fixed('01-05', '04-30'),
        easter(GOOD_FRIDAY - 1, ASCENSION - 1),
        firstFrom('10-30', FRIDAY),
      ),
    },
  },
  XTKS: {
    names: ['JPX', 'XJPX', 'Tokyo'],
    zone: 'Asia/Tokyo',
    sessions: [
      ['09:00', '11:30'],
      ['12:30', '15:30'],
    ],
    currency: 'JPY',
    holidays: allOf(
      fixed('01-01', '01-02', '01-03', '12-31'),
      onNextFreeDay(JAPANESE_NATIONAL_DAYS, isSunday),
      JAPANESE_BRIDGE_DAYS,
    ),
  },
  XHKG: {
    names: ['HKEX', 'Hong Kong'],
    zone: 'Asia/Hong_Kong',
    sessions: [
      ['09:30', '12:00'],
      ['13:00', '16:00'],
    ],
    currency: 'HKD',
    holidays: HONG_KONG,
    earlyCloses: { '12:00': HONG_KONG_HALF_DAYS },
  },
  XSHG: {
    names: ['SSE', 'Shanghai', 'XSHE', 'SZSE', 'Shenzhen'],
    zone: 'Asia/Shanghai',
    sessions: [
      ['09:30', '11:30'],
      ['13:00', '15:00'],
    ],
    currency: 'CNY',
    holidays: SHANGHAI,
  },
  XBOM: {
    names: ['BSE', 'XNSE', 'NSE', 'Mumbai'],
    zone: 'Asia/Kolkata',
    sessions: [['09:15', '15:30']],
    currency: 'INR',
    holidays: MUMBAI,
  },
  XASX: {
    names: ['ASX', 'Sydney'],
    zone: 'Australia/Sydney',
    sessions: [['10:00', '16:00']],
    currency: 'AUD',
    holidays: allOf(
      COMMONWEALTH_YEAR_END,
      easter(GOOD_FRIDAY, EASTER_MONDAY),
      onNextFreeDay(fixed('01-26')),
      fixed('04-25'),
      firstFrom('06-08', MONDAY),
      listed('2022-09-22'),
    ),
    earlyCloses: { '14:10': except(moved(EVES, lastWeekday), listed('2022-12-23 2022-12-30')) },
  },
};

const CODES = new Map(
  Object.entries(EXCHANGES).flatMap(([code, { names }]) =>
    [code, ...names].map((name) => [name.toUpperCase(), code] as const),
  ),
);

/** Any of an exchange's names, in any letter case, becomes its key in `EXCHANGES`. */
export const exchange = field<string, string>(
  (input) => {
    const hint = typeof input === 'string' ? didYouMean(input, CODES.keys()) : '';
    return `one of ${Object.keys(EXCHANGES).join(', ')}, or a usual name such as NYSE${hint}`;
  },
  (input) => (typeof input === 'string' ? CODES.get(input.toUpperCase()) : undefined),
  { type: 'string' },
);
