import { outcomeOf, worstFirst, type Entry, type Outcome, type Result } from '../analyse/result.js';
import { describeChain } from './cause-words.js';
import { describeCreep, headline } from './wording.js';

/** GitHub shows ten annotations of a level for each step, which several scenarios have to share. */
const MAX_CAUSES = 3;

const LEVELS: Partial<Record<Outcome, string>> = {
  failed: 'error',
  interrupted: 'error',
  regressed: 'error',
  'over-budget': 'error',
  'not-comparable': 'error',
  inconclusive: 'warning',
  accepted: 'notice',
};

interface SourceLine {
  file: string;
  line: number;
}

/** Where a line of the measured commit is in the one that GitHub annotates. Undefined when it is not there. */
export type Locate = (source: SourceLine, measured: string) => SourceLine | undefined;

/** GitHub Actions workflow commands, one a line. */
export function renderAnnotations({ entries }: Result, locate: Locate = (source) => source): string[] {
  const creeps = entries.flatMap(({ head, trend }) => {
    const creep = describeCreep(trend);
    return creep ? [`::warning title=${property(`cv-bench: ${head.scenario}`)}::${data(creep)}`] : [];
  });
  return [...worstFirst(entries).flatMap((entry) => annotationsOf(entry, locate)), ...creeps];
}

function annotationsOf(entry: Entry, locate: Locate): string[] {
  const level = LEVELS[outcomeOf(entry)];
  if (level === undefined) return [];
  const title = `title=${property(`cv-bench: ${entry.head.scenario}`)}`;
  // What only grew is a victim, and gets no mark.
  const onLines = (entry.comparison?.causes ?? []).flatMap((cause) => {
    const { file, line, name, why, chain } = cause;
    if (!chain || !file || !line || /(^|\/)node_modules\//.test(file)) return [];
    const message = `${describeChain(cause)}. ${name}: ${why}\n${headline(entry)}`;
    return [{ source: { file, line }, message }];
  });
  if (onLines.length === 0) return [`::${level} ${title}::${data(entry.head.failure ?? headline(entry))}`];
  return onLines.slice(0, MAX_CAUSES).map(({ source, message }) => {
    const shown = locate(source, entry.head.provenance.git?.commit ?? 'HEAD');
    if (!shown) return `::${level} ${title}::${data(`${source.file}:${source.line}: ${message}`)}`;
    return `::${level} file=${property(shown.file)},line=${shown.line},${title}::${data(message)}`;
  });
}

function data(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent).replace(/\p{Cc}/gu, ' ');
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}
