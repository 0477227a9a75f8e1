import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import * as z from 'zod';
import { attempt } from '../../../../server/attempt.js';
import { UsageError } from '../../../core/errors.js';

/** Playwright 1.57 writes 8, and 1.66 writes 10. */
const VERSIONS = { oldest: 8, newest: 10 };

const size = z.object({ width: z.number(), height: z.number() });
const contextSchema = z.object({
  type: z.literal('context-options'),
  version: z.number(),
  title: z.string().optional(),
  browserName: z.string().optional(),
  options: z
    .object({ baseURL: z.string().optional(), viewport: size.nullish(), colorScheme: z.string().nullish() })
    .default({}),
});
const beforeSchema = z.object({
  type: z.literal('before'),
  callId: z.string(),
  /** In version 8, the call's id among the test's steps. */
  stepId: z.string().optional(),
  parentId: z.string().optional(),
  startTime: z.number(),
  class: z.string(),
  method: z.string(),
  title: z.string().optional(),
  params: z.record(z.string(), z.unknown()).default({}),
  stack: z.array(z.object({ file: z.string(), line: z.number() })).default([]),
});
const markSchema = z.object({
  type: z.enum(['after', 'input', 'error']),
  callId: z.string().optional(),
  error: z.unknown().optional(),
});
const networkSchema = z.object({ type: z.literal('resource-snapshot'), snapshot: z.unknown() });

/** One call of a test into the browser. */
export interface Call {
  /** Such as `Frame.click`. */
  name: string;
  params: Record<string, unknown>;
  /** Such as `shop.spec.ts:12`. */
  place: string | undefined;
  /** The innermost `test.step` around it. */
  step: { id: string; title: string } | undefined;
  /** The browser got a real input. A box that was checked already gets none. */
  gaveInput: boolean;
  threw: boolean;
}

export interface Trace {
  /** Its file and line, its groups and its own title. */
  titles: string[];
  passed: boolean;
  options: z.output<typeof contextSchema>['options'];
  calls: Call[];
  /** Like a HAR file's entries, with their bodies in `resource`. */
  requests: unknown[];
  resource(name: string): Buffer | undefined;
}

const eventsOf = <T>(schema: z.ZodType<T>, events: unknown[]): T[] =>
  events.flatMap((event) => schema.safeParse(event).data ?? []);

export function readTrace(file: string): Trace {
  const files = attempt(() =>
    unzipSync(readFileSync(file), { filter: ({ name }) => !name.endsWith('.jpeg') || !name.includes('page@') }),
  );
  const linesIn = (name: string): unknown[] =>
    Buffer.from(files?.[name] ?? [])
      .toString()
      .split('\n')
      .filter((line) => line !== '' && !line.startsWith('{"type":"frame-snapshot"'))
      .map((line) => attempt((): unknown => JSON.parse(line)));
  // A browser context that an earlier test left open is in this trace too, with that test's requests.
  const used = Object.keys(files ?? {})
    .filter((name) => /(^|-)trace\.trace$/.test(name))
    .map((name) => ({ name, events: linesIn(name) }))
    .filter(({ events }) => eventsOf(beforeSchema, events).length > 0);
  const [runner, library] = [linesIn('test.trace'), used.flatMap(({ events }) => events)];
  const network = used.flatMap(({ name }) => linesIn(name.replace(/trace$/, 'network')));
  const contexts = eventsOf(contextSchema, [...library, ...runner]);
  if (!files || contexts.length === 0)
    throw new UsageError(`${file} is not a trace of Playwright's. Run the tests with \`playwright test --trace on\`.`);
  const unknown = contexts.find(({ version }) => version < VERSIONS.oldest || version > VERSIONS.newest);
  if (unknown)
    throw new UsageError(
      `${file} is in version ${unknown.version} of the trace format, and only ${VERSIONS.oldest} to ${VERSIONS.newest} are known. Record it with Playwright 1.57 to 1.66.`,
    );

  const steps = new Map(eventsOf(beforeSchema, runner).map((step) => [step.callId, step]));
  const marks = eventsOf(markSchema, library);
  const stepAround = (id: string | undefined): Call['step'] => {
    const step = steps.get(id ?? '');
    return step?.method === 'test.step'
      ? { id: step.callId, title: step.title ?? '' }
      : step && stepAround(step.parentId);
  };
  const calls = eventsOf(beforeSchema, library)
    .sort((a, b) => a.startTime - b.startTime)
    .map(({ callId, stepId = callId, params, ...call }): Call => {
      const [frame] = steps.get(stepId)?.stack ?? [];
      return {
        name: `${call.class}.${call.method}`,
        params,
        place: frame && `${frame.file.replace(/.*[\\/]/, '')}:${frame.line}`,
        step: stepAround(stepId),
        gaveInput: marks.some((mark) => mark.callId === callId && mark.type === 'input'),
        threw: marks.some((mark) => mark.callId === callId && mark.error !== undefined),
      };
    });
  return {
    titles: contexts.find(({ title }) => title)?.title?.split(' › ') ?? [file.replace(/.*[\\/]|\.zip$/g, '')],
    passed: !eventsOf(markSchema, runner).some(({ type }) => type === 'error'),
    options: contexts.find(({ browserName }) => browserName)?.options ?? {},
    calls,
    requests: eventsOf(networkSchema, network).map(({ snapshot }) => snapshot),
    resource(name) {
      const bytes = files[name] ?? files[`resources/${name}`];
      return bytes && Buffer.from(bytes);
    },
  };
}
