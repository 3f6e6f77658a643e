// A worker that all of a browser's tabs share. Over HTTP/1.1 a browser has six connections to a host,
// so a stream for each tab would leave none for questions. This holds one, and passes the board on.
import { Connection, GatewayError, messages } from '@tailrace/client';
import type { BoardUpdate } from '@tailrace/events';
import { merged, NO_CHANGE, type ReceivedBoard, type Relayed, type Wish } from './board.ts';

const RETRY_MS = 1000;

/** A hidden tab only keeps its title true. */
const HIDDEN_REST_MS = 1000;

/** The two machines' clocks may drift apart by this share of the time that passes. */
const DRIFT_MAX = 0.001;

/** A stream that has fallen this far behind is opened afresh, which drops its backlog. */
const DELAY_MS_MAX = 3000;

type Port = Pick<MessagePort, 'postMessage' | 'onmessage'>;

interface Tab {
  wish: Wish;
  isReady: boolean;
  /** Changes pile up here as one, so a frozen tab costs no more than one board. */
  unsent?: ReceivedBoard;
}

const tabs = new Map<Port, Tab>();
let whole: ReceivedBoard = { ...NO_CHANGE, isWhole: true };
let version: string | undefined;
let stream: { readonly books: readonly string[]; readonly stop: AbortController } | undefined;

addEventListener('connect', (event) => listenTo((event as MessageEvent).ports[0]!));
// Where a browser has no shared workers, each tab starts a plain one.
listenTo(globalThis as unknown as Port);

function listenTo(port: Port): void {
  port.onmessage = ({ data: wish }: MessageEvent<Wish | null>) => {
    if (wish) welcome(port, wish);
    else tabs.delete(port);
    if (tabs.size === 0 || (wish && !stream?.books.includes(wish.book))) reopen();
  };
}

function welcome(port: Port, wish: Wish): void {
  const tab = tabs.get(port) ?? { wish, isReady: false, unsent: stream && whole };
  tabs.set(port, Object.assign(tab, { wish }));
  const ready = (): void => {
    tab.isReady = true;
    send(port, tab);
  };
  if (wish.isHidden) setTimeout(ready, HIDDEN_REST_MS);
  else ready();
}

function send(port: Port, tab: Tab): void {
  if (!tab.isReady || !tab.unsent) return;
  port.postMessage(tab.unsent satisfies Relayed);
  Object.assign(tab, { isReady: false, unsent: undefined });
}

function spread(change: ReceivedBoard): void {
  whole = merged(whole, change);
  for (const [port, tab] of tabs) {
    tab.unsent = tab.unsent ? merged(tab.unsent, change) : change;
    send(port, tab);
  }
}

function reopen(): void {
  stream?.stop.abort();
  const wishes = [...tabs.values()].map(({ wish }) => wish);
  if (wishes.length === 0) {
    [stream, version, whole] = [undefined, undefined, { ...NO_CHANGE, isWhole: true }];
    return;
  }
  const books = [...new Set(wishes.map(({ book }) => book))];
  const { token } = wishes.at(-1)!;
  const { signal } = (stream = { books, stop: new AbortController() }).stop;
  const connection = new Connection({ url: new URL('.', location.href).href, token });
  follow(connection, books, signal).catch((error: unknown) => {
    if (signal.aborted) return;
    const fault = error instanceof GatewayError ? error : connection.unreachable(error);
    if (fault.status === 401) turnAway(token);
    else spread({ ...NO_CHANGE, disconnected: fault.message });
    setTimeout(() => signal.aborted || reopen(), RETRY_MS);
  });
}

function turnAway(token: string): void {
  for (const [port, { wish }] of tabs) {
    if (wish.token === token && tabs.delete(port)) port.postMessage('refused' satisfies Relayed);
  }
}

async function follow(
  connection: Connection,
  books: readonly string[],
  signal: AbortSignal,
): Promise<void> {
  const query = { books, since: version };
  // An update that was held up on its way is older than it says. The quickest so far shows by how much.
  let quickest = { transitMs: Infinity, atMs: 0 };
  for await (const { data } of messages(connection, '/dashboard/board', { query }, signal)) {
    if (signal.aborted) return;
    const update = JSON.parse(data) as BoardUpdate;
    const { isWhole, entries, results, sentAtMs, ageMs, version: reached, ...heading } = update;
    const atMs = Date.now();
    const transitMs = atMs - sentAtMs;
    const delayMs = Math.max(
      0,
      transitMs - quickest.transitMs - DRIFT_MAX * (atMs - quickest.atMs),
    );
    if (delayMs === 0) quickest = { transitMs, atMs };
    if (delayMs > DELAY_MS_MAX) {
      reopen();
      return;
    }
    version = reached;
    spread({
      isWhole,
      entries: new Map(entries.map((entry) => [entry.row.book, entry])),
      results: new Map(results.map((result) => [result.book, result])),
      heading,
      currentAtMs: ageMs === null ? -Infinity : atMs - delayMs - ageMs,
      disconnected: undefined,
    });
  }
}
