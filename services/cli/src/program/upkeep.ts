import { Option, type Command } from 'commander';
import { command, lazily } from './command.ts';
import { replicas, withKafkaAccess } from './connection-flags.ts';
import { deskData, kafka, namespace, stoppedData } from './flags.ts';

export function addUpkeep(root: Command): void {
  const topics = command(
    root,
    'topics',
    "Create a pipeline's Kafka topics, and check those that exist",
    'topics --kafka 127.0.0.1:9092',
    "# Or print the commands for your cluster's administrator",
    'topics --print --replicas 3',
  )
    .option('--print', "print Kafka's own commands to create them instead")
    .addOption(replicas())
    .action(lazily(() => import('../commands/topics.ts')));

  const backup = command(
    root,
    'backup',
    "Write a pipeline's state to a file",
    'backup risk.backup --kafka 127.0.0.1:9092',
  )
    .argument('<file>', 'it is replaced only by a whole backup')
    .addOption(deskData())
    .addOption(stoppedData())
    .action(lazily(() => import('../commands/backup.ts')));

  const restore = command(
    root,
    'restore',
    'Fill a new namespace or folder from a backup',
    '# Verify a backup, and then restore it to a new folder for `serve --data`',
    'restore risk.backup --check',
    'restore risk.backup --data restored',
  )
    .argument('<file>', 'what backup wrote')
    .addOption(deskData())
    .addOption(new Option('--data <dir>', 'a new data folder').conflicts('kafka'))
    .option('--check', 'only verify the file')
    .addOption(replicas())
    .action(lazily(() => import('../commands/restore.ts')));

  for (const each of [topics, backup, restore]) {
    withKafkaAccess(each.addOption(kafka()).addOption(namespace()));
  }

  command(
    root,
    'schemas',
    'Write the OpenAPI and AsyncAPI documents and JSON Schemas',
    'schemas api',
  )
    .argument('<dir>', 'the folder to write them in')
    .addOption(namespace())
    .action(lazily(() => import('../commands/schemas.ts')));
}
