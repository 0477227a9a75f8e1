import type { Entry } from '../../analyse/result.js';
import { samplesOf, type Run, type Samples, type SamplesOf } from '../../core/run/run.js';
import { labelsOf } from '../names.js';

export interface Side<S> {
  side: 'base' | 'head';
  label: string;
  run: Run;
  samples: [S, ...S[]];
}

/** The sides that made a pass, base first. */
export function sidesWith<P extends Samples['pass']>(entry: Entry, pass: P): Side<SamplesOf<P>>[] {
  const labels = labelsOf(entry);
  return (['base', 'head'] as const).flatMap((side) => {
    const run = entry[side];
    const [first, ...rest] = run ? samplesOf(run, pass) : [];
    if (!run || !first) return [];
    return [{ side, run, label: entry.base ? `${side}: ${labels[side]}` : labels.head, samples: [first, ...rest] }];
  });
}
