import fc from 'fast-check';
import kafkajs from 'kafkajs';
import { expect, test } from 'vitest';
import { byPartition } from './partitioner.ts';
import { keyed } from './testing/helpers.ts';

test("a key goes where kafkajs's Java-compatible partitioner sends it", () => {
  const reference = kafkajs.Partitioners.DefaultPartitioner();
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.integer({ min: 1, max: 100 }), (key, count) => {
      const message = keyed(key, '');
      const partitionMetadata = Array(count).fill({ leader: 1 });
      const expected = reference({ topic: 't', partitionMetadata, message });
      expect([...byPartition([message], count).keys()]).toEqual([expected]);
    }),
  );
});
