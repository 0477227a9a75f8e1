import type { Culprit, Trial } from '../../core/run/experiment.js';
import { groupBy } from '../group-by.js';
import { mostBy } from '../stats/describe.js';
import type { Gauge } from './gauges.js';
import { asText, isImport, LOCKFILE, rangeOf } from './hunks.js';
import type { Candidate } from './rank-hunks.js';
import { findAsync, findSmallestUndoing } from './search.js';

const MAX_SHOWN_LINES = 8;
const LOOKED_AHEAD = 8;

/** What a search works with. `test` undoes exactly what it is given. */
export interface Bench {
  /** Likeliest first. */
  hunks: Candidate[];
  gauges: Gauge[];
  withCompanions(hunks: Candidate[]): Candidate[];
  test(undone: Candidate[]): Promise<Pick<Trial, 'outcome' | 'shares'>>;
  /** Whether a trial has shown that the copy of the head fails as the head did. */
  hasFailed(): boolean;
}

/** What is known so far. It stands when time runs out. */
export interface Findings {
  /** The smallest set whose undoing was seen to pass. */
  narrowed?: Candidate[];
  culprits: Culprit[];
  /** With the culprits: all that has to be undone. */
  undone?: Candidate[];
  /** Why there is no culprit to find. */
  reason?: string;
}

/** Fills in `findings` as it goes. */
export async function findCulprits(bench: Bench, findings: Findings): Promise<void> {
  const { hunks, withCompanions, test } = bench;
  const first = await search(bench, hunks, (undone) => (findings.narrowed = withCompanions(undone)));
  if (!first) return void (findings.reason = 'undoing the whole diff does not remove the regression');
  const undone = withCompanions(first);
  findings.narrowed = undone;

  // With all else undone, the culprit should still fail. That also shows that the copy is true to the head.
  const others = hunks.filter((hunk) => !withCompanions([hunk]).some((each) => undone.includes(each)));
  const isCheap =
    first.length === 1 &&
    others.length > 0 &&
    !others.some(({ file }) => file.endsWith('package.json') || LOCKFILE.test(file));
  const needsPartner = isCheap && !bench.hasFailed() && (await test(withCompanions(others))).outcome === 'passes';
  if (!bench.hasFailed() && (await test([])).outcome !== 'fails') {
    findings.narrowed = undefined;
    findings.reason = 'a fresh copy of the head does not fail, so the cause is noise, or a file that git ignores';
    return;
  }
  findings.culprits = await describeAll(bench, first);
  findings.undone = undone;
  if (!needsPartner) return;
  const partners = await search(bench, others, () => undefined);
  if (partners) findings.culprits.push(...(await describeAll(bench, partners)));
}

async function search(
  bench: Bench,
  hunks: Candidate[],
  narrowed: (undone: Candidate[]) => void,
): Promise<Candidate[] | undefined> {
  const { withCompanions } = bench;
  const test = (some: Candidate[]): ReturnType<Bench['test']> => bench.test(withCompanions(some));
  const smallest = (items: Candidate[][]): Promise<Candidate[][] | undefined> =>
    findSmallestUndoing({
      hunks: items,
      test: (some) => test(some.flat()),
      narrowed: (some) => narrowed(some.flat()),
      neighbours: ([first]) => items.filter(([other]) => other?.file === first?.file),
    });
  // Whole blocks first, since they are fewer, and likelier to build.
  const blocks = await smallest(blocksOf(hunks, withCompanions));
  const found =
    blocks && (await smallest(hunks.filter((hunk) => blocks.flat().includes(hunk)).map((hunk) => [hunk])))?.flat();
  if (!found) return undefined;
  // A hunk may pass only for what it takes with it, as a renamed variable takes the line that uses it.
  for (const [index] of found.entries()) {
    for (;;) {
      const own = withCompanions(found.slice(index, index + 1));
      const smaller = hunks.filter(
        (hunk) => own.includes(hunk) && !isImport(hunk) && withCompanions([hunk]).length < own.length,
      );
      const better = await findAsync(
        smaller,
        async (hunk) => (await test(found.with(index, hunk))).outcome === 'passes',
      );
      if (!better) break;
      found[index] = better;
    }
  }
  return found;
}

/** Likeliest first. One that goes with a likelier block is undone with that, and need not take one of the first turns. */
function blocksOf(hunks: Candidate[], withCompanions: Bench['withCompanions']): Candidate[][] {
  const blocks = [...groupBy(hunks, ({ file, block }) => `${block} ${file}`).values()];
  const covered = new Set<Candidate>();
  const leading = blocks.slice(0, LOOKED_AHEAD).filter((block) => {
    if (block.every((hunk) => covered.has(hunk))) return false;
    for (const hunk of withCompanions(block)) covered.add(hunk);
    return true;
  });
  return [...leading, ...blocks.filter((block) => !leading.includes(block))];
}

/** Hunks that break the app unless they are undone together are one culprit. Each of the others has its own share. */
async function describeAll({ gauges, withCompanions, test }: Bench, found: Candidate[]): Promise<Culprit[]> {
  const all = await test(withCompanions(found));
  const culprits: Culprit[] = [];
  const bound: Candidate[] = [];
  for (const hunk of found) {
    const rest = found.length > 1 ? await test(withCompanions(found.filter((each) => each !== hunk))) : undefined;
    const shares = all.shares.map((share, index) => share - (rest?.shares[index] ?? 0));
    if (rest?.outcome === 'broken') bound.push(hunk);
    else culprits.push(describe(hunk, withCompanions([hunk]), shares, gauges));
  }
  const [lead] = bound;
  if (lead && culprits.length === 0) return [describe(lead, withCompanions(bound), all.shares, gauges)];
  return culprits
    .map((culprit) => ({ ...culprit, alongWith: culprit.alongWith + bound.length }))
    .sort((a, b) => b.share - a.share);
}

function describe(hunk: Candidate, together: Candidate[], shares: number[], gauges: Gauge[]): Culprit {
  const index = mostBy([...shares.keys()], (each) => shares[each] ?? 0) ?? 0;
  const { name = '', isFinding = false } = gauges[index] ?? {};
  const range = rangeOf(hunk);
  const { line = range.from, ...shown } = hunk.lead?.line ?? excerptOf(hunk);
  const alongWith = together.filter(
    (each) => (each.file !== hunk.file || each.block !== hunk.block) && !isImport(each),
  ).length;
  return {
    ...range,
    line,
    code: shown.code,
    hunk: shown.hunk,
    check: name,
    isFinding,
    share: shares[index] ?? 0,
    alongWith,
  };
}

function excerptOf({ offset, added, removed, isWhole }: Candidate): {
  line?: number;
  code?: string | undefined;
  hunk?: string;
} {
  const show = (sign: string, lines: string[]): string[] =>
    lines.slice(0, MAX_SHOWN_LINES).map((line) => sign + asText(line).trimEnd().slice(0, 200));
  if (isWhole && (removed.length * added.length > 0 || [...added, ...removed].join('').includes('\0'))) return {};
  const code = show('', [...added, ...removed])
    .find((line) => /\w/.test(line))
    ?.trim();
  const header = `@@ -${offset + 1},${removed.length} +${offset + 1},${added.length} @@`;
  return { code, hunk: [header, ...show('-', removed), ...show('+', added)].join('\n') };
}
