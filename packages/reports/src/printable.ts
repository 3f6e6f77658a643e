/** Control characters, line separators, and the overrides that make text run backwards. */
const STEERING = /[\p{Cc}\p{Zl}\p{Zp}\u202A-\u202E\u2066-\u2069]/gu;

/** The text on one line, with nothing in it that could steer a terminal or forge another line. */
export function printableLine(text: string): string {
  return text.replace(STEERING, '\uFFFD');
}
