import { mostBy } from '../stats/describe.js';

interface Versions {
  file: string;
  before: string | undefined;
  after: string | undefined;
}

/** As for git. */
const MIN_SIMILARITY = 0.5;

const linesIn = (text = ''): Set<string> => new Set(text.split('\n').filter((line) => /\w/.test(line)));

/** Gives a new file the earlier text of the deleted one that it is most like. That one stays in the list. */
export function followRenames<F extends Versions>(files: F[]): (F & { movedFrom?: string })[] {
  const deleted = files.filter(({ after }) => !after).map((old) => ({ old, lines: linesIn(old.before) }));
  return files.map((file) => {
    const own = file.before || deleted.length === 0 ? [] : [...linesIn(file.after)];
    const alike = deleted
      .map(({ old, lines }) => ({
        old,
        similarity: own.filter((line) => lines.has(line)).length / Math.max(own.length, lines.size),
      }))
      .filter(({ similarity }) => similarity >= MIN_SIMILARITY);
    const { old } = mostBy(alike, ({ similarity }) => similarity) ?? {};
    return old ? { ...file, before: old.before, movedFrom: old.file } : file;
  });
}
