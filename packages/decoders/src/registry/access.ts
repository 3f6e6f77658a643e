import { checkNotInClear, InputError } from '@tailrace/basics';
import { checkProxy, OutboundRoute } from '@tailrace/transport/http';

const PREFIX = 'TAILRACE_SCHEMA_REGISTRY';

export interface RegistryAccess {
  /** It holds no secret, and no slash at the end. */
  readonly url: string;
  readonly authorization?: string;
  readonly route: OutboundRoute;
}

/** @throws InputError, which quotes nothing that it was given, as any of that may be a secret. */
export function registryAccess(
  address: string,
  env: Readonly<Record<string, string | undefined>>,
  isPrivateNetwork = false,
): RegistryAccess {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.search !== '' || url.hash !== '') {
    throw new InputError('--schema-registry must be one http or https URL, with no query');
  }
  if (url.username !== '' || url.password !== '') {
    throw new InputError(
      `--schema-registry must hold no credentials; set ${PREFIX}_USER and ${PREFIX}_PASSWORD`,
    );
  }
  const authorization = authorizationFrom(env);
  if (authorization !== undefined) {
    const crossing = {
      secret: "The schema registry's credentials",
      host: url.hostname,
      isEncrypted: url.protocol === 'https:',
      cure: 'Give an https --schema-registry',
    };
    checkNotInClear(crossing, isPrivateNetwork);
  }
  checkProxy(url, isPrivateNetwork);
  return { url: url.href.replace(/\/+$/, ''), authorization, route: new OutboundRoute(url) };
}

function authorizationFrom(env: Readonly<Record<string, string | undefined>>): string | undefined {
  const read = (name: string): string => env[`${PREFIX}_${name}`]?.trim() ?? '';
  const [user, password, token] = [read('USER'), read('PASSWORD'), read('TOKEN')];
  if ((user === '') !== (password === '') || (user !== '' && token !== '')) {
    throw new InputError(`Set both ${PREFIX}_USER and ${PREFIX}_PASSWORD, or else ${PREFIX}_TOKEN`);
  }
  if (user !== '') return `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
  // fetch would quote such a header in its error.
  if (/[^!-~]/.test(token)) throw new InputError(`${PREFIX}_TOKEN must be ASCII, with no spaces`);
  return token === '' ? undefined : `Bearer ${token}`;
}
