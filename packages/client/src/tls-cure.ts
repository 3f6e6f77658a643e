/** By Node's code for a failed handshake. A browser gives no code. */
const CURES: readonly (readonly [RegExp, string])[] = [
  [
    /SELF_SIGNED|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)/,
    "Its certificate is not trusted: set NODE_EXTRA_CA_CERTS to the authority's PEM file",
  ],
  [/ALTNAME_INVALID/, 'Its certificate is for another name: use that name in the URL'],
  [/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/, 'It does not serve TLS: use an http URL'],
];

/** Undefined unless the code tells of a wrong setting at this end. */
export function tlsCure(code: string): string | undefined {
  return CURES.find(([codes]) => codes.test(code))?.[1];
}

/**
 * A gateway that serves TLS hangs up on plain HTTP. So does one that is restarting, so this is no
 * more than a hint, and the request may be tried again.
 */
export function mayWantTls(url: string, code: string): boolean {
  return url.startsWith('http:') && ['UND_ERR_SOCKET', 'ECONNRESET'].includes(code);
}
