import { constants } from 'node:os';

/** Far longer than browsers and devices take to close. */
const CLEAN_UP_MS = 20_000;

/** A signal ended the command. */
export class Stopped extends Error {
  readonly exitCode: number;

  constructor(signal: NodeJS.Signals) {
    super(`Stopped by ${signal}. What had finished is kept.`);
    this.exitCode = 128 + constants.signals[signal];
  }
}

/**
 * Aborts on a signal, or on an error that nothing caught, for which Node would exit with the code of a regression.
 * The work then has a while to clean up. A second signal does not wait.
 */
export function watchForStop(explain: (reason: unknown) => number): AbortSignal {
  const controller = new AbortController();
  const { signal } = controller;
  const leave = (): never => process.exit(explain(signal.reason));
  const stop = (reason: unknown): void => {
    controller.abort(reason);
    setTimeout(leave, CLEAN_UP_MS).unref();
  };
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.on(name, () => (signal.aborted ? leave() : stop(new Stopped(name))));
  // Unhandled rejections arrive here too.
  process.on('uncaughtException', stop);
  return signal;
}
