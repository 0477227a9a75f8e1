import { samplesOf, type Run } from '../../../core/run/run.js';
import type { AppErrorSample } from '../../../core/run/screen-samples.js';
import { isBrowser } from '../../../core/targets.js';
import { firstLink, suspectOf } from '../causes/suspect.js';
import type { Sides } from '../sides.js';
import type { Finding } from './finding.js';

/** Without its figures and short words, which a minifier changes from build to build. */
const keyOf = ({ kind, message }: AppErrorSample): string =>
  kind === 'boundary' ? kind : message.replace(/\d+|(?<![\w$])[\w$]{1,3}(?![\w$])/g, '');

/** Whether a replay had an error that nothing caught, or did not get through its steps. */
export function hasFallen(run: Run): boolean {
  return samplesOf(run, 'count').some(
    ({ cutShort, errors = [] }) => cutShort !== undefined || errors.some(({ kind }) => kind === 'uncaught'),
  );
}

/** An error that each of the head's replays has, and none of the base's. */
export function findError(runs: Sides<Run>): Finding | undefined {
  const before = samplesOf(runs.base, 'count').map(({ errors }) => errors);
  const [first = [], ...others] = samplesOf(runs.head, 'count').map(({ errors }) => errors ?? []);
  // Format 1 kept no errors. One that nothing caught ended a run, and on native-js any other left a caveat.
  const unknown = before.includes(undefined);
  const baseWasClean =
    !isBrowser(runs.base.target) &&
    !runs.base.iterations.some((each) => 'caveats' in each && each.caveats.some(({ code }) => code === 'app-error'));
  const known = new Set(before.flatMap((errors) => errors?.map(keyOf) ?? []));
  const fresh = first.filter(
    (error) =>
      (!unknown || baseWasClean || error.kind !== 'logged') &&
      (error.kind === 'uncaught' ||
        (!known.has(keyOf(error)) && others.every((errors) => errors.map(keyOf).includes(keyOf(error))))),
  );
  if (fresh.length === 0) return undefined;

  const boundary = fresh.find(({ kind }) => kind === 'boundary');
  const thrown = fresh.find(({ kind }) => kind === 'uncaught') ?? fresh.find(({ kind }) => kind === 'logged');
  const name = boundary?.places[0]?.origin === 'own' ? ` ${boundary.places[0].name}` : '';
  const what = boundary
    ? `falls into its error boundary${name}`
    : thrown?.kind === 'uncaught'
      ? 'throws an error that nothing catches'
      : 'logs an error';
  const said = thrown ? `: ${thrown.message.replace(/\.$/, '')}` : '';
  const stack = thrown?.places ?? [];
  const [top] = stack;
  const facts = {
    kind: 'error',
    name: top?.name ?? 'an error',
    base: 0,
    head: 1,
    unit: 'errors',
    why: `the app ${what}${said}`,
  } as const;
  const suspect = suspectOf(facts, 1, facts.why, (line) =>
    firstLink(
      [top?.file === line.file && top.line === line.line, 1, 'throws'],
      [stack.some(({ file, line: at }) => file === line.file && at === line.line), 0.9, 'calls what throws'],
      [
        stack.some(({ code }) => line.declares.some((declared) => code?.includes(declared))),
        0.8,
        'changes what the line that throws uses',
      ],
      [line.added.some((token) => thrown?.message.includes(`'${token}'`)), 0.75, 'uses what is not there'],
      [
        line.feeds.some(({ element }) => stack.some((place) => place.name === element)),
        0.7,
        'changes a prop of what throws',
      ],
      [
        stack.some(({ file, name: within }) => file === line.file && line.functions.includes(within)),
        0.6,
        'changes the code that throws',
      ],
      [top?.file === line.file, 0.3, 'changes the file that throws'],
    ),
  );
  return {
    harm: { kind: 'error', message: `Only the head ${what}${said}${top ? ` (at ${top.file}:${top.line})` : ''}.` },
    suspect: top
      ? { ...suspect, cause: { ...suspect.cause, file: top.file, line: top.line, code: top.code } }
      : suspect,
  };
}
