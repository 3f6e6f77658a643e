import type { BackupHeader } from '@tailrace/chain';
import { isoTime } from '@tailrace/events';

export function backupPoint({ to, time }: BackupHeader): string {
  return `frame ${to.number}${time > 0 ? `, ${isoTime(time)}` : ''}`;
}
