import { createHash } from 'node:crypto';
import { runHeaderSchema, type RunHeader } from '../../core/run/run.js';
import type { Scenario } from './schema.js';
import { tapeOf } from './tape-file.js';

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12);

/** What must match for two runs to have done the same work. Setup, cookies and headers may hold secrets, so stay out. */
export function workloadOf(scenario: Scenario): Pick<RunHeader, 'workload' | 'scenarioHash'> {
  const { feed, tape, ready, warmUpSeconds, includeStartup, steps, viewport, colorScheme, cpuThrottle } = scenario;
  const text = JSON.stringify({
    feed,
    tape: tape && { content: digest(JSON.stringify(tapeOf(tape))), speed: tape.speed },
    ready,
    warmUpSeconds,
    includeStartup,
    steps,
    viewport,
    colorScheme,
    cpuThrottle,
  });
  return { workload: runHeaderSchema.shape.workload.parse(JSON.parse(text)), scenarioHash: digest(text) };
}
