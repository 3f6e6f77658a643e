import { restoreAside, restoreInPlace, verifyBackup } from '@tailrace/chain';
import { InputError } from '@tailrace/events';
import { withKafka, type KafkaFlags } from '../connections/brokers.ts';
import { fillDataFolder } from '../connections/data-folder.ts';
import { print } from '../terminal.ts';
import { backupPoint } from '../pages/backup-point.ts';

interface Flags extends KafkaFlags {
  readonly data?: string;
  readonly check?: boolean;
}

export async function run(file: string, flags: Flags): Promise<void> {
  const { data, kafka } = flags;
  const header = await verifyBackup(file);
  if (flags.check) return print(`The backup is whole, up to ${backupPoint(header)}`);

  if (data !== undefined) {
    await fillDataFolder(data, (log) => restoreAside(log, file, header));
  } else if (kafka !== undefined) {
    await withKafka(kafka, flags, (log) => restoreInPlace(log, file, header));
  } else {
    throw new InputError('Say where to, with --kafka or --data');
  }
  await print(`Restored up to ${backupPoint(header)}. Send again all input from after the backup`);
}
