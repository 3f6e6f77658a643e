/** The flag that gives a key: `--date-order` for `dateOrder`. */
export function flagOf(key: string | number): string {
  return `--${String(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
