import type { Run } from '../../core/run/run.js';
import type { Sides } from '../../core/run/sides.js';
import { changedLinesOf } from '../changes/changed-lines.js';
import { isScript } from '../changes/file-kinds.js';
import { whenRunIn } from '../changes/when-run.js';
import { rankLines, type Ranked } from '../compare/causes/blame.js';
import { gatherSuspects } from '../compare/causes/gather-suspects.js';
import { groupBy } from '../group-by.js';
import type { Assessment } from '../verdict/assess.js';
import { asText, rangeOf, type FileVersions, type Hunk } from './hunks.js';

const NOT_BUILT = /\.(md|mdx|txt|snap)$|\.(test|spec|stories|d)\.\w+$|(^|\/)(__tests__|\.github)\//;
const MAX_CHARACTERS = 1_000_000;

/** A hunk with the likeliest of its lines, where any of them can have had an effect. */
export interface Candidate extends Hunk {
  lead: Ranked | undefined;
}

/** Likeliest first. The order decides only how soon an experiment ends. */
export function rankHunks(files: FileVersions[], hunks: Hunk[], runs: Sides<Run>, assessment: Assessment): Candidate[] {
  const texts = files
    .filter(({ file, after = '' }) => !NOT_BUILT.test(file) && after.length < MAX_CHARACTERS && !after.includes('\0'))
    .map(({ file, before, after }) => ({ file, before: asText(before), after: asText(after) }));
  const lines = changedLinesOf({ files: texts, packages: [] }, whenRunIn(runs));
  const { apart, ofCost } = gatherSuspects(runs, assessment);
  const ranked = [...apart, ofCost].flatMap((suspects) => rankLines(suspects, lines)).sort((a, b) => b.score - a.score);
  const byFile = groupBy(ranked, ({ line }) => line.file);
  const candidates = hunks.map((hunk) => {
    const { from, to } = rangeOf(hunk);
    return { ...hunk, lead: byFile.get(hunk.file)?.find(({ line: { line } }) => from <= line && line <= to) };
  });
  return candidates.sort((a, b) => scoreOf(b) - scoreOf(a));
}

/** With no link to what grew, code that ran in the steps comes first, and then other files before scripts that never ran. */
function scoreOf({ file, lead }: Candidate): number {
  if (!lead) return NOT_BUILT.test(file) ? -2 : isScript(file) ? -1 : 0;
  return lead.score + (lead.line.runsInSteps ? 0.02 : lead.line.imports ? -0.5 * Number(!lead.best) : 0.01);
}
