import { masker } from '../../core/secrets/mask.js';
import type { SessionOptions } from '../../measure/session.js';
import { oneLine } from '../../report/terminal/text.js';
import type { Context } from '../context.js';
import { describeOutlook, type ProgressView } from './view.js';

/** Shows progress on stderr while the work runs: a live view on a terminal, plain lines elsewhere. */
export async function withProgress<T>(
  { output, db, cwd, signal, commandLine }: Context,
  work: (
    shared: Pick<SessionOptions, 'db' | 'commandLine' | 'signal' | 'progress' | 'pulses'> & { cwd: string },
  ) => Promise<T>,
): Promise<T> {
  const live = process.stderr.isTTY && process.env.TERM !== 'dumb' && !process.env.CI;
  const view = live ? (await import('./ink-view.js')).startInkView() : plainLines((line) => output.say(oneLine(line)));
  try {
    return await work({
      db,
      cwd,
      signal,
      commandLine,
      progress: (event) => view.show(event.type === 'note' ? { ...event, text: masker.text(event.text) } : event),
      pulses: live,
    });
  } finally {
    view.close();
  }
}

function plainLines(say: (line: string) => void): ProgressView {
  return {
    show(event) {
      if (event.type === 'note') say(event.text);
      if (event.type === 'iteration')
        say(
          `${event.scenario} · ${event.label} · ${event.pass} ${event.number}/${event.planned} · ${describeOutlook(event.outlook)}`,
        );
    },
    close: () => undefined,
  };
}
