import type { Command, Option } from 'commander';
import { DEFAULT_CADENCE_MS, DEFAULT_MAX_LAG_MS, DEFAULT_PORT, SERVICES } from '../defaults.ts';
import { command, lazily } from './command.ts';
import { replicas, withKafkaAccess, withRedisAccess } from './connection-flags.ts';
import { kafka, namespace, setting, toggle } from './flags.ts';
import * as parse from './parse.ts';

export function addServe(root: Command): void {
  const serve = command(
    root,
    'serve',
    'Run the pipeline',
    '# The sample as of August 2008, with no servers, keeping nothing',
    'serve my-desk/desk.yaml --clock event --from 2008-09-01 --ephemeral',
    '# Live, on Kafka and Redis',
    'serve desk.yaml --kafka 127.0.0.1:9092 --redis redis://127.0.0.1:6379',
  )
    .argument('[desk]', 'the desk file (env: TAILRACE_DESK)')
    .addOption(
      setting('--port <n>', `the HTTP port; ${DEFAULT_PORT} for a gateway, else none`).argParser(
        parse.port,
      ),
    )
    .addOption(setting('--host <address>', 'the address to listen on').default('127.0.0.1'))
    .addOption(setting('--tls-cert <file>', 'serve HTTPS and HTTP/2 with this certificate, in PEM'))
    .addOption(setting('--tls-key <file>', 'its private key, in PEM'))
    .addOption(setting('--tokens <file>', 'lines of NAME ROLE TOKEN; needed beyond loopback'))
    .addOption(setting('--admin-token <token>', 'one token, named admin, that may do anything'))
    .addOption(setting('--read-token <token>', 'one token, named reader, as for Prometheus'))
    .addOption(setting('--notify <file>', 'send alerts to the webhooks in this file'))
    .addOption(
      setting(
        '--data <dir>',
        'keep the state here; by default in .tailrace beside the desk file',
      ).conflicts('kafka'),
    )
    .addOption(toggle('--ephemeral', 'keep nothing, so that every start is a fresh one'))
    .addOption(
      setting(
        '--archive <dir>',
        'keep the history here; by default in the data folder or .tailrace',
      ),
    )
    .addOption(toggle('--no-archive', 'keep no history, and trim the log without waiting for one'))
    .addOption(toggle('--new-archive', 'go on in this folder, though the history is in another'))
    .addOption(days('--keep-closes', 'closes, positions, alerts and changes; by default for good'))
    .addOption(days('--keep-results', 'the results between closes; by default 365'))
    .addOption(days('--keep-frames', 'the frames that explain derives from; by default 35'))
    .addOption(kafka())
    .addOption(replicas())
    .addOption(setting('--redis <url>', 'Redis, as redis://host:port, or rediss:// for TLS'))
    .addOption(setting('--schema-registry <url>', "for the desk's Avro and Protobuf topics"))
    .addOption(toggle('--ignore-topics', "read none of the desk's topics, as for a replay"))
    .addOption(namespace())
    .addOption(
      setting('--only <services>', `run only these: ${SERVICES.join(', ')}`).argParser(
        parse.listOf(SERVICES),
      ),
    )
    .addOption(
      setting(
        '--clock <clock>',
        'where time comes from; wall, unless the stored pipeline has the other',
      ).choices(['wall', 'event']),
    )
    .addOption(
      setting('--from <date>', 'seed with the prices before this date, for a replay').argParser(
        parse.date,
      ),
    )
    .addOption(
      setting('--cadence <duration>', 'the least time between frames in a storm')
        .argParser(parse.durationMs)
        .default(DEFAULT_CADENCE_MS, '100ms'),
    )
    .addOption(
      setting('--grace <duration>', 'how long a close waits for late ticks')
        .argParser(parse.durationMs)
        .default(2000, '2s'),
    )
    .addOption(
      setting('--max-lag <duration>', 'how far behind a service may be and still be ready')
        .argParser(parse.durationMs)
        .default(DEFAULT_MAX_LAG_MS, '10s'),
    )
    .addOption(
      setting('--snapshots <n>', 'how many the log keeps; by default 5').argParser(parse.count),
    )
    .addOption(
      toggle(
        '--accept-lost-input',
        'go on past input that expired or was deleted, and report it as a rejection',
      ),
    )
    .addOption(
      setting('--log-level <level>', 'how much to log')
        .choices(['debug', 'info', 'warn', 'error'])
        .default('info'),
    )
    .action(lazily(() => import('../commands/serve.ts')));
  withRedisAccess(withKafkaAccess(serve));
}

function days(flag: string, what: string): Option {
  return setting(`${flag} <days>`, `how long the archive keeps ${what}`).argParser(parse.count);
}
