import * as z from 'zod';
import { sha256 } from '../../../../server/sha256.js';
import type { Caveat } from '../../../core/run/caveat.js';
import type { Iteration, Run } from '../../../core/run/run.js';
import { commitProvenance } from '../../../core/system/git.js';
import { toolVersion } from '../../../core/system/package-files.js';

/** `gated` are the metrics that decide a comparison of two of the tool's runs. */
const TOOLS = {
  reassure: { name: 'Reassure', gated: ['test-duration', 'test-count'] },
  flashlight: { name: 'Flashlight', gated: ['test-duration', 'ui-fps', 'process-cpu', 'process-memory'] },
  'chrome-trace': { name: 'a Chrome trace', gated: ['script-time', 'dropped-frames', 'long-tasks'] },
  gfxinfo: { name: 'gfxinfo', gated: ['ui-janky-share', 'ui-frame-time-p95'] },
};

/** Bounded, so that no sum or variance of these can overflow. */
export const amountSchema = z.number().min(0).max(Number.MAX_SAFE_INTEGER);

/** What another tool's file says about one test. */
export interface Reading {
  /** It becomes the run's target, which keeps it apart from what we measured. */
  tool: keyof typeof TOOLS;
  /** Absent when the file does not name the test. */
  name?: string | undefined;
  /** Values by metric id, or the reason why the iteration does not count. */
  iterations: (Record<string, number | undefined> | string)[];
  notes?: string[] | undefined;
  commit?: string | undefined;
  branch?: string | undefined;
  createdAt?: string | undefined;
}

export interface Origin {
  scenario: string;
  label: string;
  batch: string;
  /** For a file that does not say when it was measured. */
  importedAt: string;
  /** Where a repository may know the file's commit. */
  cwd: string;
}

export const digestOf = (value: unknown): string => sha256(JSON.stringify(value)).slice(0, 10);

/** The id comes from the content, so the same numbers are stored once however the file was named or encoded. */
export function foreignRun(reading: Reading, { scenario, label, batch, importedAt, cwd }: Origin): Run {
  const { tool, notes = [], commit, branch } = reading;
  const { name, gated } = TOOLS[tool];
  const messages = [
    `Imported from ${name}. The machine is not known, so compare only runs made on the same one.`,
    ...notes,
  ];
  const caveats = messages.map((message): Caveat => ({ code: 'imported', message }));
  const git = commit && /^[0-9a-f]{7,64}$/i.test(commit) ? commitProvenance(cwd, commit) : undefined;
  const revision = [branch, commit?.slice(0, 7)].filter(Boolean).join(' ');
  const metricIds = reading.iterations.flatMap((values) => (typeof values === 'string' ? [] : Object.keys(values)));
  return {
    id: digestOf([scenario, reading]),
    batch,
    role: 'head',
    scenario,
    target: tool,
    variant: 'default',
    label: revision ? `${label} (${revision})` : label,
    createdAt: reading.createdAt ?? importedAt,
    status: 'complete',
    workload: {},
    scenarioHash: tool,
    budgets: {},
    thresholds: Object.fromEntries(metricIds.map((id) => [id, gated.includes(id) && {}])),
    provenance: {
      toolVersion: toolVersion(),
      git: git && { ...git, branch },
      machine: { host: 'unknown', cpu: 'unknown', cores: 0, os: 'unknown' },
      engine: tool,
    },
    iterations: reading.iterations.map((values): Iteration => {
      if (typeof values === 'string') return { pass: 'live', invalid: values };
      const held = Object.entries(values).flatMap(([id, value]) => (value === undefined ? [] : [[id, value] as const]));
      return { samples: { pass: 'imported', values: Object.fromEntries(held) }, caveats };
    }),
  };
}
