import { compare } from '../../src/analyse/compare/compare.js';
import type { Comparison } from '../../src/analyse/compare/comparison.js';
import { findRegressions } from '../../src/analyse/verdict/check.js';
import type { Run } from '../../src/core/run/run.js';
import type { Edit } from './app.js';
import { appsNamed } from './corpus.js';
import { HELD_OUT_APPS } from './held-out.js';
import { labelOf } from './labels.js';
import { findRecording } from './recordings.js';

/** The default gate, and the one with `--pass count`. */
export type Gate = 'default' | 'count';

export interface Score {
  name: string;
  edit: Edit;
  heldOut: boolean;
  harmful: boolean;
  comparison: Comparison;
  /** A check failed that the edit's author gave as a right reason. An edit that has none takes any. */
  forReason: boolean;
  /** The first cause is one of the edit's lines at fault. */
  named: boolean;
}

/** What `--pass count` would have stored. */
function withCountsOnly(run: Run): Run {
  const iterations = run.iterations.filter(
    (each) => 'samples' in each && ['count', 'memory', 'changes'].includes(each.samples.pass),
  );
  return { ...run, iterations };
}

/** Judges the recordings by today's rule. It measures nothing. Counts cannot see painting, so that gate is not held to it. */
export function scoreCorpus(gate: Gate, apps: string[] = []): Score[] {
  return appsNamed(apps).flatMap((app) =>
    app.edits.flatMap((edit) => {
      const [name, label, recorded] = [`${app.name}/${edit.name}`, labelOf(app, edit), findRecording(app, edit)];
      if (!recorded) throw new Error(`${name} has no recording. Run bench/corpus/record.ts.`);
      if (label === 'between' || (gate === 'count' && edit.intent === 'paint')) return [];
      const { base, head, faults } = recorded;
      const comparison = gate === 'count' ? compare(withCountsOnly(base), withCountsOnly(head)) : compare(base, head);
      const { file, line = null } = comparison.causes[0] ?? {};
      const named =
        line !== null && faults.some((fault) => fault.file === file && fault.from <= line && line <= fault.to);
      const forReason = findRegressions(comparison.checks).some(
        ({ id }) => edit.reason?.some((each) => each === id) ?? true,
      );
      return [
        {
          name,
          edit,
          heldOut: HELD_OUT_APPS.includes(app),
          forReason,
          harmful: label === 'harmful',
          comparison,
          named,
        },
      ];
    }),
  );
}
