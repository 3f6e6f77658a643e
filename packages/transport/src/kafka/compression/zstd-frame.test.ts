import { expect, test } from 'vitest';
import { decompressZstd } from './zstd-frame.ts';

const TICK = '{"symbol":"ACME","price":1}';

// From the zstd command, reading a pipe, so each asks for a window of 2 MB.
test.each([
  ['one small block', TICK, 'KLUv/QRY2QAAeyJzeW1ib2wiOiJBQ01FIiwicHJpY2UiOjF9xUH/JQ=='],
  [
    'a match three blocks back',
    TICK + ' '.repeat(400_000) + TICK,
    'KLUv/QRYJAEA4Hsic3ltYm9sIjoiQUNNRSIsInByaWNlIjoxfSABAIT/58AJAgAQIAIAECBlAAAIIAIAnhqiEC61B1eYZ9uk',
  ],
])('reads %s', (_, text, base64) => {
  const frame = Buffer.from(base64, 'base64');
  expect(Buffer.from(decompressZstd(frame)).toString()).toBe(text);
  expect(() => decompressZstd(frame.subarray(0, 12))).toThrow();
});
