import { hasCounted } from '../../../core/run/replay-samples.js';
import { samplesOf, type Run } from '../../../core/run/run.js';
import type { AppErrorSample } from '../../../core/run/screen-samples.js';
import type { Sides } from '../../../core/run/sides.js';

export interface NewError {
  message: string;
  /** Such as `logs an error: x is undefined`. */
  what: string;
  thrown: AppErrorSample | undefined;
}

/** Without its figures and short words, which a minifier changes from build to build. */
const keyOf = ({ kind, message }: AppErrorSample): string =>
  kind === 'boundary' ? kind : message.replace(/\d+|(?<![\w$])[\w$]{1,3}(?![\w$])/g, '');

/** Whether a replay had an error that nothing caught, or did not get through its steps. */
export function hasCrashed(run: Run): boolean {
  return samplesOf(run, 'count').some(
    ({ cutShort, errors = [] }) => cutShort !== undefined || errors.some(({ kind }) => kind === 'uncaught'),
  );
}

/** An error that each of the head's replays has, and none of the base's. */
export function findError(runs: Sides<Run>): NewError | undefined {
  const before = samplesOf(runs.base, 'count');
  const [first = [], ...others] = samplesOf(runs.head, 'count').map(({ errors }) => errors ?? []);
  const knowsLogged = before.every((each) => hasCounted(each, 'logged-errors'));
  const known = new Set(before.flatMap(({ errors = [] }) => errors.map(keyOf)));
  const fresh = first.filter(
    (error) =>
      (knowsLogged || error.kind !== 'logged') &&
      (error.kind === 'uncaught' ||
        (!known.has(keyOf(error)) && others.every((errors) => errors.map(keyOf).includes(keyOf(error))))),
  );
  if (fresh.length === 0) return undefined;

  const boundary = fresh.find(({ kind }) => kind === 'boundary');
  const thrown = fresh.find(({ kind }) => kind === 'uncaught') ?? fresh.find(({ kind }) => kind === 'logged');
  const name = boundary?.places[0]?.origin === 'own' ? ` ${boundary.places[0].name}` : '';
  const what = boundary
    ? `triggers its error boundary${name}`
    : thrown?.kind === 'uncaught'
      ? 'throws an uncaught error'
      : 'logs an error';
  const said = thrown ? `: ${thrown.message.replace(/\.$/, '')}` : '';
  const [top] = thrown?.places ?? [];
  return {
    message: `Only the head ${what}${said}${top ? ` (at ${top.file}:${top.line})` : ''}.`,
    what: `${what}${said}`,
    thrown,
  };
}
