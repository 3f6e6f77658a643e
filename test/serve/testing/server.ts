import { EventSourceParserStream } from 'eventsource-parser/stream';
import { expect } from 'vitest';
import { Command, eventually } from './command.ts';

/** `tailrace serve`, and a client of its HTTP port. */
export class Server extends Command {
  url = '';
  token?: string;

  async listening() {
    this.url = (await this.logged(/^Listening/)).url;
    return this;
  }

  async ready() {
    await this.listening();
    await eventually(async () => expect((await this.get('/readyz')).status).toBe(200));
    return this;
  }

  async get(path: string, init?: RequestInit): Promise<{ status: number; body: any }> {
    const headers = new Headers(init?.headers);
    if (this.token) headers.set('authorization', `Bearer ${this.token}`);
    const response = await fetch(this.url + path, { ...init, headers });
    return { status: response.status, body: await response.json() };
  }

  post(events: unknown, headers: Record<string, string> = {}) {
    const body = typeof events === 'string' ? events : JSON.stringify(events);
    return this.get('/v1/events', { method: 'POST', body, headers });
  }

  async send(events: unknown) {
    expect(await this.post(events)).toMatchObject({ status: 202 });
  }

  async latest(book = 'total', type = 'var') {
    return (await this.get(`/v1/${type}?book=${book}`)).body;
  }

  /** Waits until the book's latest result matches. */
  shows(expected: object, book = 'total', type = 'var') {
    return eventually(async () => {
      const event = await this.latest(book, type);
      expect(event).toMatchObject(expected);
      return event;
    });
  }

  /** A list that grows with the server-sent events, until the server goes. */
  async stream() {
    const headers = this.token ? { authorization: `Bearer ${this.token}` } : undefined;
    const response = await fetch(`${this.url}/v1/stream`, { headers });
    expect(response.headers.get('content-type')).toBe('text/event-stream');
    const events: any[] = [];
    const collect = new WritableStream({
      write({ event, data }) {
        if (event !== 'status') events.push({ ...JSON.parse(data), name: event });
      },
    });
    response
      .body!.pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream())
      .pipeTo(collect)
      .catch(() => undefined);
    return events;
  }
}
