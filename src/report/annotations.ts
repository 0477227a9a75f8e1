import { outcomeOf, worstFirst, type Entry, type Outcome, type Result } from '../analyse/result.js';
import { formatGrowth } from './figures.js';
import { describeCreep, headline } from './wording.js';

/** GitHub shows ten annotations of a level for each step, which several scenarios have to share. */
const MOST_CAUSES = 3;

const LEVELS: Partial<Record<Outcome, string>> = {
  failed: 'error',
  interrupted: 'error',
  regressed: 'error',
  'over-budget': 'error',
  'not-comparable': 'error',
  inconclusive: 'warning',
  accepted: 'notice',
};

/** GitHub Actions workflow commands, one a line. */
export function renderAnnotations({ entries }: Result): string[] {
  const creeps = entries.flatMap(({ head, trend }) => {
    const creep = describeCreep(trend);
    return creep ? [`::warning title=${property(`cv-bench: ${head.scenario}`)}::${data(creep)}`] : [];
  });
  return [...worstFirst(entries).flatMap(annotationsOf), ...creeps];
}

function annotationsOf(entry: Entry): string[] {
  const level = LEVELS[outcomeOf(entry)];
  if (level === undefined) return [];
  const title = `title=${property(`cv-bench: ${entry.head.scenario}`)}`;
  const { causes = [], changedLines = [] } = entry.comparison ?? {};
  // Where the diff is known, a line that it does not touch is a victim, and gets no mark.
  const blamed = causes.filter(({ chain }) => chain);
  const onLines = (blamed.length > 0 || changedLines.length > 0 ? blamed : causes).flatMap((cause) => {
    const { file, line, name, why, chain } = cause;
    if (!file || !line || /(^|\/)node_modules\//.test(file)) return [];
    const message = `${chain ? `${chain}. ${name}` : `${name}, ${formatGrowth(cause)}`}: ${why}\n${headline(entry)}`;
    return [`::${level} file=${property(file)},line=${line},${title}::${data(message)}`];
  });
  if (onLines.length > 0) return onLines.slice(0, MOST_CAUSES);
  return [`::${level} ${title}::${data(entry.head.failure ?? headline(entry))}`];
}

function data(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent).replace(/\p{Cc}/gu, ' ');
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}
