// What `build.js` made. It writes the module.

/** The lowest address that callers may use. WebAssembly's stack and constants lie below it. */
export const FIRST_ADDRESS: number;

/** The native builds, narrowest first. There are none if there was no C compiler. */
export const ADDONS: readonly {
  readonly name: string;
  readonly lanes: number;
  readonly platform: string;
  readonly arch: string;
  readonly file: string;
}[];

export const ADDON_FOLDER: URL;

/** In base64. */
export const WEB_ASSEMBLY: string;
