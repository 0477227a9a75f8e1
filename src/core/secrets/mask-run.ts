import { hashWorkload, type Iteration, type RunHeader } from '../run/run.js';
import { MASK, masker } from './mask.js';
import { isPlainTyped } from './typed-text.js';

/** The keys that hold messages, a screen's text and requests' URLs. All others hold ids, code, or names from the code. */
const PROSE = new Set(['message', 'invalid', 'cutShort', 'texts', 'value', 'steps', 'ready', 'url']);
const PICTURE = 'webp';

function maskDeep(value: unknown, isProse: boolean): unknown {
  if (typeof value === 'string') return isProse ? masker.text(value) : masker.code(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => maskDeep(item, isProse));
  const entries = Object.entries(value).map(([key, inner]: [string, unknown]) => [
    key,
    key === PICTURE ? inner : maskDeep(inner, isProse || PROSE.has(key)),
  ]);
  return Object.fromEntries(entries);
}

/** Reports, exports and history are all made from runs, so what is masked in a run is in none of them. */
export function maskIteration(iteration: Iteration): Iteration {
  return maskDeep(iteration, false) as Iteration;
}

type Described = Pick<RunHeader, 'label' | 'command' | 'failure' | 'workload' | 'scenarioHash'>;

/** The hash is of the masked steps: a weak password could be found from it, and a new one is no other workload. */
export function maskHeader({ label, command, failure, workload }: Omit<Described, 'scenarioHash'>): Described {
  const steps = Array.isArray(workload.steps) ? workload.steps.map(maskTyping) : workload.steps;
  const masked = maskDeep({ ...workload, steps }, false) as Described['workload'];
  return {
    label: masker.data(label),
    command: command && masker.data(command),
    failure: failure && masker.text(failure),
    workload: masked,
    scenarioHash: hashWorkload(masked),
  };
}

function maskTyping(step: unknown): unknown {
  const { when } = (step ?? {}) as { when?: { steps: unknown[] } };
  if (when) return { when: { ...when, steps: when.steps.map(maskTyping) } };
  if (!(step instanceof Object && 'type' in step && step.type instanceof Object && 'text' in step.type)) return step;
  return isPlainTyped(String(step.type.text)) ? step : { type: { ...step.type, text: MASK } };
}
