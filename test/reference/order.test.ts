// test/engine/determinism.test.ts tries many more kinds of event, on a desk with few instruments.
import { decodeSnapshot, encodeSnapshot } from '@tailrace/chain';
import { apply, Evaluation, Monitor, Sequencer, State, stepsOf } from '@tailrace/engine';
import { parseRecord } from '@tailrace/events';
import { describe, expect, test } from 'vitest';
import { deskOf, NOW } from '../testing/desk.ts';
import { differences } from './differences.ts';
import { questionsAbout, resultsOf } from './questions.ts';
import { engineFor, Random, randomDesk, seeds, send } from './random-desk.ts';

const expectSameBits = (a: unknown, b: unknown) => expect(differences(a, b, 0).join('\n')).toBe('');

describe.each(seeds('1'))('seed %i', (seed) => {
  const random = new Random(seed);
  const { desk, prices, steps } = randomDesk(seed, { beyondReference: true });
  // Scenarios are most of a frame's cost, so each seed keeps only some.
  const kept = ['selloff', 'nervous', random.pick(Object.keys(desk.scenarios))];
  desk.scenarios = Object.fromEntries(kept.map((id) => [id, desk.scenarios[id]]));
  // Ticks and trades, and then the close.
  const [before, after] = [steps.slice(0, 2), steps.slice(2, 3)];
  const run = (engine: any, some: typeof steps) =>
    some.flatMap(({ events }) => send(engine, events));

  test('the order of questions changes no answer, and asking changes no later event', () => {
    const book = random.pick(['small', 'macro/rates', 'macro/fx']);
    const questions = questionsAbout(book, Object.keys(desk.measures));
    const orders = [questions, questions.toReversed(), []];
    const [forwards, backwards, unasked] = orders.map((order) => {
      const engine = engineFor({ desk, prices });
      run(engine, before);
      const answers = Object.fromEntries(order.map(({ name, ask }) => [name, ask(engine)]));
      // A trade first, since it leaves the most of the earlier work in use.
      const trade = { type: 'trade', id: 'x', book, symbol: 'S1', quantity: 7 };
      return { answers, later: [...send(engine, [trade]), ...run(engine, after)] };
    });
    expect(Object.entries(forwards!.answers).filter(([, { refused }]) => refused)).toEqual([]);
    expectSameBits(forwards, backwards);
    expectSameBits(forwards!.later, unasked!.later);
  });

  test('events have the same results sent together or a few at a time', () => {
    const [together, apart] = [0, 1].map(() =>
      engineFor({ desk: { ...desk, limits: {} }, prices }),
    );
    const figuresOf = (engine: any) =>
      JSON.parse(JSON.stringify(resultsOf(engine), (key, x) => (key === 'frame' ? undefined : x)));
    for (const { events } of [...before, ...after]) {
      send(together, events);
      const cut = Math.floor(random.between(0, events.length));
      for (const part of [events.slice(0, cut), events.slice(cut)])
        if (part.length > 0) send(apart, part);
      expectSameBits(figuresOf(together), figuresOf(apart));
    }
  });

  test('three shards that restart from a snapshot at every frame give the same events as one', () => {
    const opened = deskOf(desk, prices);
    const copy = <T>(value: T): T => JSON.parse(JSON.stringify(value));
    const inOrder = (events: object[]) => events.map((event) => JSON.stringify(event)).sort();

    const [leader, whole] = [new State(), new Monitor()];
    let evaluation = new Evaluation(leader);
    let follower = new State();
    let shards = [0, 1, 2].map((index) => new Monitor({ index, count: 3 }));
    const [expected, sharded]: [object[], object[]] = [[], []];
    const sequencer = new Sequencer(leader, (frame, touched) => {
      evaluation = evaluation.after(touched);
      expected.push(...whole.observe(evaluation, frame, touched));
      const changed = apply(follower, copy(frame));
      for (const shard of shards)
        sharded.push(...shard.observe(new Evaluation(follower), frame, changed));
      follower = decodeSnapshot(encodeSnapshot(follower));
      shards = shards.map((each) => new Monitor(each.shard, copy(each.checkpoint())));
    });
    sequencer.start('event', opened, {});
    for (const { events } of [...before, ...after]) {
      const record = parseRecord(JSON.stringify(events), {});
      for (const step of stepsOf(record, opened.calendar)) sequencer.take(step, NOW);
    }
    sequencer.cut();

    expect(expected.length).toBeGreaterThan(50);
    expect(inOrder(sharded)).toEqual(inOrder(expected));
  });
});
