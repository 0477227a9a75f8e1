import * as z from 'zod';

export const caveatSchema = z.object({
  code: z.enum([
    'app-error',
    'browser-jit',
    'budget-unchecked',
    'changes-cut',
    'client-dropped',
    'counts-differ',
    'debug-build',
    'development-build',
    'device-state',
    'different-environment',
    'emulator',
    'engines-differ',
    'estimate-overruled',
    'feed-lagged',
    'few-iterations',
    'harms-unchecked',
    'host-refused',
    'imported',
    'intermittent',
    'interrupted',
    'invalid-iteration',
    'memory-kept',
    'more-work-less-cpu',
    'no-react',
    'no-source-maps',
    'not-judged',
    'not-on-tape',
    'not-replayed',
    'nothing-happened',
    'own-steps',
    'pass-skipped',
    'polyfills',
    'screens-differ',
    'scroll-ended-early',
    'scrolled-another',
    'stand-ins',
    'steps-differ',
    'steps-skipped',
    'stored-baseline',
    'unlike-inp',
    'unlike-live',
    'unpaired-timing',
    'unpriced',
    'untested-on-hardware',
    'untested-version',
  ]),
  message: z.string(),
  /** The metric that the doubt is about, when it is about one. */
  metric: z.string().optional(),
});

/** A doubt that travels with the numbers into every output. */
export type Caveat = z.infer<typeof caveatSchema>;

export function distinctCaveats(caveats: Caveat[]): Caveat[] {
  return [...new Map(caveats.map((caveat) => [caveat.message, caveat])).values()];
}
