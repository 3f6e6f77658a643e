// Books are paths such as rates/usd. Each prefix is a book too, and all are under `total`.

export function partsOf(book: string): string[] {
  return book === 'total' ? [] : book.split('/');
}

export function isWithin(book: string, root: string): boolean {
  return root === 'total' || book === root || book.startsWith(`${root}/`);
}

/** Each book comes just before those under it. */
export function inTreeOrder<T extends { readonly book: string }>(items: Iterable<T>): T[] {
  // No name holds a control character, so with one between the parts `a/b` sorts before `a-b`.
  const key = ({ book }: T): string => partsOf(book).join('\0');
  return [...items].sort((a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)));
}
