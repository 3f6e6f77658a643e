import { EventEmitter } from 'node:events';
import { Worker, type MessagePort } from 'node:worker_threads';
import { createBirpc, type BirpcReturn, type ChannelOptions } from 'birpc';
import { Replica } from './replica.ts';

/** Each of a replica's functions, as one that returns a promise. */
export type RemoteReplica = BirpcReturn<Replica>;

export interface Thread {
  readonly replica: RemoteReplica;
  /** Calls still waiting reject. */
  stop(): void;
}

/**
 * A thread that hung would hold back alerts or snapshots for ever, in a process that looks well. This
 * is far beyond any real task, since ending one that is only slow would fail again at each start.
 */
const CALL_MS_MAX = 30 * 60_000;

export class ThreadStopped extends Error {}

/** What a thread's script does. */
export function serveReplica(port: MessagePort): void {
  createBirpc(new Replica(), channelOver(port));
}

/**
 * `script` calls `serveReplica`. Without one the replica stays on this thread, and gets copies all
 * the same: Node cannot start a thread from our TypeScript sources, which the tests run.
 */
export function startThread(script?: URL, callMsMax = CALL_MS_MAX): Thread {
  const worker = script && new Worker(script);
  const end = (why: Error): void => {
    replica.$close(why);
    void worker?.terminate();
  };
  const replica: RemoteReplica = createBirpc<Replica>(
    {},
    {
      ...(worker ? channelOver(worker) : localChannel()),
      timeout: worker ? callMsMax : -1,
      onTimeoutError(task) {
        const remedy = 'If a measure is that slow, give it fewer paths, or run more risk workers';
        end(new Error(`A thread did not finish ${task} in ${callMsMax / 1000} s. ${remedy}`));
        return true;
      },
    },
  );
  worker?.on('error', end);
  worker?.on('exit', (code) => end(new Error(`The thread exited with ${code}`)));
  return { replica, stop: () => end(new ThreadStopped('The thread was stopped')) };
}

/** It leaves the event loop out, so that a simulation in virtual time can be repeated. */
function localChannel(): ChannelOptions {
  const ends = new EventEmitter();
  const end = (own: string, other: string): ChannelOptions => ({
    post: (message) => ends.emit(other, structuredClone(message)),
    on: (listener) => ends.on(own, listener),
  });
  createBirpc(new Replica(), end('replica', 'caller'));
  return end('caller', 'replica');
}

/** It copies. Transferring would detach a buffer, and V8 then halves the speed of every typed array. */
function channelOver(port: MessagePort | Worker): ChannelOptions {
  return {
    post: (message) => port.postMessage(message),
    on: (listener) => port.on('message', listener),
  };
}
