/** npm forwards a copy of the terminal's signal, which must not count as a second Ctrl-C. */
const ECHO_MS = 1000;

/** Aborts at the first SIGTERM or SIGINT. A later one kills the process as usual. */
export function shutdownSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = (): void => {
    controller.abort();
    setTimeout(() => process.off('SIGTERM', stop).off('SIGINT', stop), ECHO_MS).unref();
  };
  process.on('SIGTERM', stop).on('SIGINT', stop);
  return controller.signal;
}
