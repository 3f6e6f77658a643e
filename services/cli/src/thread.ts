// The script of the threads that the services hand their slow work to.
import { parentPort } from 'node:worker_threads';
import { ArchiveQuestions } from '@tailrace/archive';
import { serveReplica } from '@tailrace/runtime';

serveReplica(parentPort!, new ArchiveQuestions());
