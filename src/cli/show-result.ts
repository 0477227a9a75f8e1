import { dirname, join, relative, resolve } from 'node:path';
import { attempt } from '../../server/attempt.js';
import type { Result } from '../analyse/result.js';
import { isExplained, writeFailure } from '../core/errors.js';
import { replaceFile } from '../core/system/replace-file.js';
import { shellWord } from '../core/system/shell-word.js';
import { renderHtml } from '../report/html/render-html.js';
import { resultJson } from '../report/json.js';
import { renderTerminal } from '../report/terminal/terminal.js';
import { plain } from '../report/terminal/text.js';
import { tracePath } from '../store/store.js';
import type { Context } from './context.js';

/** Writes a file that a command produces, and gives its absolute path. */
export function writeOutput(path: string, content: string | Uint8Array): string {
  try {
    replaceFile(resolve(path), content);
    return resolve(path);
  } catch (error) {
    throw writeFailure(path, error, 'Choose another path.');
  }
}

/** A path as short as it can be said from here. */
export function shortPath(path: string): string {
  const near = relative(process.cwd(), path);
  return plain(near.startsWith('..') ? path : near);
}

export function writeReport(result: Result, { db, cwd }: Context, out: string | undefined): string {
  const [first] = result.entries;
  const name = result.entries.length === 1 ? first?.head.scenario.replace(/[^\w-]+/g, '-').slice(0, 60) : 'suite';
  const ids = [first?.base?.id, first?.head.id].filter(Boolean).join('-');
  return writeOutput(
    out ?? join(cwd, 'reports', `${name}-${ids}.html`),
    renderHtml(result, { tracePath: (trace) => tracePath(db, trace) }),
  );
}

/** Beside the database, where git is not told of them. A failure to write one costs nothing else: the JSON has it too. */
function writePatches({ entries }: Result, { db }: Context): string[] {
  return entries.flatMap(({ head, comparison }) => {
    const patch = comparison?.experiment?.patch;
    return (patch && attempt(() => writeOutput(join(dirname(db), `undo-${head.id}.patch`), patch))) || [];
  });
}

/** Prints a result and writes its report. A report that cannot be written does not cost the verdict. */
export function showResult(
  result: Result,
  context: Context,
  out: string | undefined,
  extra: { text?: string; json?: object } = {},
): void {
  const { output } = context;
  if (result.entries.length === 0) return;
  let report: string | undefined;
  try {
    report = writeReport(result, context, out);
  } catch (error) {
    if (!isExplained(error)) throw error;
    output.say(`${plain(error.message)} The run is stored: \`cv-bench report --out FILE\` writes it again.`);
  }
  const patches = writePatches(result, context);
  const parts = [
    renderTerminal(result, output.paint, output.columns),
    extra.text,
    ...patches.map((path) => `To undo it, run this in the root of the repository: git apply ${plain(shellWord(path))}`),
    report && `Report: ${shortPath(report)}`,
  ];
  output.show(parts.filter(Boolean).join('\n\n'), {
    ...resultJson(result),
    ...extra.json,
    report,
    patches: patches.length > 0 ? patches : undefined,
  });
  for (const { head } of result.entries)
    if (head.failure) output.say(`\n${plain(`${head.scenario}: ${head.failure}`)}`);
}
