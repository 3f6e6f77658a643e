// Nothing here connects: the checks at the start only read the environment.
import { expect, test, vi } from 'vitest';
import { checkProxy, OutboundRoute } from './route.ts';

const SERVER = new URL('https://hooks.firm.example/a');

function setEnv(env: Record<string, string>): void {
  for (const name of ['https_proxy', 'no_proxy']) {
    for (const variable of [name, name.toUpperCase()]) vi.stubEnv(variable, env[variable]);
  }
}

test.for([
  'hooks.firm.example',
  'other.example, FIRM.example',
  '.firm.example',
  '*.firm.example',
  'firm.example:443',
  'other.example,*',
])('a server in NO_PROXY=%s is neither refused for the proxy nor blamed on it', (NO_PROXY) => {
  for (const HTTPS_PROXY of ['http://me:secret@proxy.example:3128', 'socks5://proxy.example']) {
    setEnv({ HTTPS_PROXY, NO_PROXY, no_proxy: '' });
    expect(() => checkProxy(SERVER)).not.toThrow();
    expect(new OutboundRoute(SERVER).explain('ECONNREFUSED', new Error())).toBe('ECONNREFUSED');
  }
});

test.for(['', 'irm.example', 'firm.example:8443', 'a.hooks.firm.example'])(
  "a server that NO_PROXY=%s leaves out would show the proxy's password",
  (NO_PROXY) => {
    setEnv({ HTTPS_PROXY: 'http://me:secret@proxy.example:3128', NO_PROXY });
    expect(() => checkProxy(SERVER)).toThrow(/^The password in HTTPS_PROXY would cross/);
  },
);
