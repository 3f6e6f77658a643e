import { expect, test } from 'vitest';
import { binsOf, cell, grouped, toCsv, toText, type Block } from './index.ts';

const pageOf = (...blocks: Block[]) => ({ name: 'demo', title: 'Title', blocks });
const column = (texts: string[]): Block => {
  return { kind: 'table', name: 'names', head: ['Name'], rows: texts.map((text) => [text]) };
};

const books: Block = {
  kind: 'table',
  name: 'Books',
  grouped: true,
  head: ['Book', 'State', ...grouped('filtered', ['VaR', 'Use']), 'Note'],
  rows: [
    [cell.book('total'), cell.state('breach'), cell.money(1234567.891), cell.share(1.064), ''],
    [cell.book('total'), cell.state('ok'), cell.money(-203.14), cell.share(-0.001), ''],
    [cell.book('fx/東京'), cell.state('unknown'), cell.money(null), cell.share(NaN), ''],
  ],
};

test('a table is aligned for a person, with wide characters counted as two', () => {
  expect(toText(pageOf(books)).split('\n')).toEqual([
    'Title',
    '',
    '                    filtered',
    'Book      State          VaR   Use',
    'total     BREACH   1,234,568  106%',
    '          ok            -203    0%',
    '    東京  UNKNOWN        n/a   n/a',
  ]);
});

test('CSV has whole names and unrounded numbers, and nothing for a missing one', () => {
  expect(toCsv(pageOf(books))).toEqual([
    {
      name: 'demo-books.csv',
      text:
        '\uFEFFBook,State,filtered VaR,filtered Use,Note\n' +
        'total,breach,1234567.891,1.064,\ntotal,ok,-203.14,-0.001,\nfx/東京,unknown,,,\n',
    },
  ]);
});

test.each([
  ['=1+1', "'=1+1"],
  ['+1', "'+1"],
  ['-2+3', "'-2+3"],
  ['@SUM(A1)', "'@SUM(A1)"],
  [' =1', "' =1"],
  ['＝1', "'＝1"],
  ['\t=1', '\uFFFD=1'],
  ['a\n=1', 'a\uFFFD=1'],
  ['a;=1', "a;'=1"],
  ['a,=1', '"a,=1"'],
  ['a-b', 'a-b'],
])('in CSV, the text %j cannot start a formula', (text, field) => {
  const table: Block = { kind: 'table', name: 't', head: [text], rows: [[text]] };
  expect(toCsv(pageOf(table))[0]!.text.replace('\uFEFF', '')).toBe(`${field}\n${field}\n`);
});

test('a CSV file stays in its folder, and overwrites no other table', () => {
  const named = (name: string): Block => ({ kind: 'table', name, head: ['A'], rows: [['a']] });
  const files = toCsv(pageOf(named('../up'), named('UP'), named('x'.repeat(300))));
  expect(files.map(({ name }) => name)).toEqual([
    'demo-up.csv',
    'demo-up-2.csv',
    `demo-${'x'.repeat(95)}.csv`,
  ]);
});

test('no control character in any text reaches the terminal, nor forges a line', () => {
  const everywhere = (text: string) => {
    const chart = { name: 'c', title: text, unit: 'money', notes: [text] } as const;
    const blocks: Block[] = [
      { kind: 'heading', text },
      { kind: 'note', text, tone: 'warning' },
      { kind: 'list', title: text, items: [text] },
      { kind: 'figures', figures: [{ label: text, value: text, detail: text }] },
      { kind: 'table', name: 't', head: grouped(text, [text]), rows: [[text]], notes: [text] },
      { ...chart, kind: 'line', x: [text], xTitle: text, series: [{ label: text, values: [1] }] },
      { ...chart, kind: 'bars', bars: [{ label: text, value: 1 }] },
      { ...chart, kind: 'histogram', bins: binsOf([1, 2]) },
      {
        ...{ ...chart, kind: 'heat-map', rowTitle: text, columns: [text] },
        rows: [{ label: text, values: [1] }],
      },
    ];
    return toText({ name: 'demo', title: text, blocks });
  };
  expect(everywhere('a\x1b[2J\x9b\r\n\u202Eb')).toBe(
    everywhere('a\uFFFD[2J\uFFFD\uFFFD\uFFFD\uFFFDb'),
  );
});

test('a block appears only where it is meant to, and an empty one nowhere', () => {
  const page = pageOf({ ...column(['a']), only: ['csv'] }, column([]), {
    kind: 'list',
    title: 'Notes',
    items: [],
  });
  expect(toText(page)).toBe('Title');
  expect(toCsv(page)).toEqual([{ name: 'demo-names.csv', text: 'Name\na\n' }]);
});

test('a chart is sketched in the terminal with its gaps, and is its numbers in CSV', () => {
  const page = pageOf({
    ...{ kind: 'line', name: 'var', title: 'Risk', unit: 'money', xTitle: 'Day' },
    x: ['1', '2', '3', '4'],
    series: [{ label: 'VaR', values: [0, 4, null, -8] }],
  });
  expect(toText(page)).toContain('Risk, from 1 to 4\nVaR  ▁▄ █  up to 8');
  expect(toCsv(page)[0]!.text).toBe('Day,VaR\n1,0\n2,4\n3,\n4,-8\n');
});

test.each([[[5]], [[-3.7, 0, 0, 12.31]], [[1e-9, 2e-9]], [[0, 60]]])(
  'bins hold each of %j once',
  (values) => {
    const bins = binsOf(values);
    const counts = bins.map(({ from, to }, i) => {
      return values.filter((x) => x >= from && (x < to || (x === to && !bins[i + 1]))).length;
    });
    expect(bins.map(({ count }) => count)).toEqual(counts);
    expect(counts.reduce((a, b) => a + b)).toBe(values.length);
  },
);
