import { isoTime } from '@tailrace/basics';
import type { BackupHeader } from '@tailrace/runtime';

export function backupPoint({ to, time }: BackupHeader): string {
  return `frame ${to.number}${time > 0 ? `, ${isoTime(time)}` : ''}`;
}
