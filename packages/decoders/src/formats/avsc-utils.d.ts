/** avsc's cursor over a buffer, which its own types leave out. Its version is pinned. */
declare module 'avsc/lib/utils.js' {
  const utils: { readonly Tap: { readonly prototype: object } };
  export default utils;
}
