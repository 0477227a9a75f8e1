import { resolve } from 'node:path';
import { compare } from '../analyse/compare/compare.js';
import { entryOf, type Entry, type Result } from '../analyse/result.js';
import type { Family } from '../analyse/verdict/false-alarm-budget.js';
import { MeasureError } from '../core/errors.js';
import type { Run } from '../core/run/run.js';
import { findChanges } from '../project/changed-files.js';
import { formatAge } from '../report/figures.js';
import type { Store } from '../store/store.js';

export function counterpart(runs: Run[], names: string[], target: string): Run | undefined {
  return runs.find((run) => names.includes(run.scenario) && run.target === target);
}

/** Compares with a run from the store, and says how old that is. `name` is what the user called it. */
export function compareStored(stored: Run, head: Run, family: Family, name = stored.id, cwd = '.'): Entry {
  const unfinished = [stored, head].find(({ status }) => status !== 'complete');
  if (unfinished)
    throw new MeasureError(
      `Run ${unfinished.id} did not finish (${unfinished.status}), so it cannot be compared. Measure it again.`,
    );
  const pruned = [stored, head].find(({ iterations }) => iterations.length === 0);
  if (pruned)
    throw new MeasureError(
      `Run ${pruned.id} was pruned: it has a summary and no samples, so it cannot be compared. Measure it again.`,
    );
  const comparison = compare(stored, head, family, () => findChanges({ base: stored, head }, resolve(cwd)));
  if (stored.pairing !== undefined && stored.pairing === head.pairing)
    return entryOf(head, { base: stored, comparison });
  const commit = stored.provenance.git ? ` at commit ${stored.provenance.git.commit.slice(0, 7)}` : '';
  comparison.caveats.push({
    code: 'stored-baseline',
    message: `The base, ${name}, was measured ${formatAge(stored.createdAt)}${commit}.`,
  });
  return entryOf(head, { base: { ...stored, label: name }, comparison });
}

/** Each reference is a run id or a baseline name. */
export function compareReferences(store: Store, baseName: string, headName: string): Entry[] {
  const [bases, heads] = [store.find(baseName), store.find(headName)];
  const pairs = heads.map((head) => {
    // Two single runs are compared whatever they are called: the comparison names what differs.
    const base = bases.length === 1 && heads.length === 1 ? bases[0] : counterpart(bases, [head.scenario], head.target);
    return { base, head };
  });
  if (pairs.every(({ base }) => !base))
    throw new MeasureError(
      `"${baseName}" and "${headName}" have no scenario in common. See \`cv-bench baseline list\`.`,
    );
  const entries = pairs.map(({ base, head }) =>
    base ? compareStored(base, head, { scenarios: heads.length }, baseName) : entryOf(head, { isNew: true }),
  );
  const lacking = bases.filter((run) => !pairs.some(({ base }) => base === run)).map(({ scenario }) => scenario);
  if (lacking.length > 0) {
    const message = `${baseName} also holds ${lacking.join(', ')}, which ${headName} lacks, so that was not compared.`;
    entries.find(({ comparison }) => comparison)?.comparison?.caveats.push({ code: 'stored-baseline', message });
  }
  return entries;
}

/** Stored runs as they were first shown: a gate's head comes with its base. `command` is for runs that name none. */
export function storedResult(store: Store, reference: string | undefined, command: string): Result {
  const heads = store.find(reference);
  const entries = heads.map((head): Entry => {
    const partner = head.status === 'complete' ? store.runs.partnerOf(head) : undefined;
    const base = partner && store.runs.get(partner.id);
    const { scenarios = heads.length, isNew, accepted } = head.gate ?? {};
    if (base?.iterations.length && head.iterations.length > 0)
      return { ...compareStored(base, head, { scenarios }), accepted };
    const entry = entryOf(head, { isNew });
    if (head.iterations.length === 0) entry.summary.metrics = store.runs.metricsOf(head.id);
    return entry;
  });
  const kind = entries.some(({ comparison }) => comparison) ? 'comparison' : 'run';
  return { kind, command: entries[0]?.head.command ?? command, entries };
}
