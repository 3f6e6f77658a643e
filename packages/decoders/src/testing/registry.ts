import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { TestContext } from 'vitest';
import fixtures from './fixtures.json' with { type: 'json' };

/** A record that make-fixtures.py wrote with Confluent's Python serializers. */
export const fixture = (name: keyof typeof fixtures.records) =>
  Buffer.from(fixtures.records[name], 'hex');

/** A schema registry on loopback that holds the fixtures' schemas. */
export async function mockRegistry(context: TestContext, authorization?: string) {
  const mock = {
    url: '',
    replies: new Map<string, object>(Object.entries(fixtures.replies)),
    requests: [] as string[],
    /** While set, every request gets this status and a proxy's page, or is cut off. */
    fault: undefined as number | 'reset' | undefined,
  };
  const server = createServer((request, response) => {
    const path = request.url!.replace(/\?.*/, '');
    mock.requests.push(request.url!);
    const answer = (status: number, body: object) =>
      response.writeHead(status).end(JSON.stringify(body));
    const reply = mock.replies.get(path);
    if (mock.fault === 'reset') request.socket.destroy();
    else if (mock.fault) response.writeHead(mock.fault, { location: '/moved' }).end('<html>');
    else if (request.headers.authorization !== authorization) {
      answer(401, { error_code: 401, message: `Refused ${request.headers.authorization}` });
    } else if (reply) answer(200, reply);
    else answer(404, { error_code: path.startsWith('/schemas') ? 40403 : 40401 });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.onTestFinished(() => server.close().closeAllConnections());
  mock.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return mock;
}
