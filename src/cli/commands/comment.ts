import { existsSync } from 'node:fs';
import { EXIT } from '../../core/exit-code.js';
import { readText } from '../../core/input/read-text.js';
import { MEGABYTE } from '../../core/limits.js';
import { tryGit } from '../../core/system/git.js';
import { keepComment } from '../../project/ci/comment.js';
import { plain } from '../../report/terminal/text.js';
import type { Context } from '../context.js';

/** An earlier commit's pass must not stay up for a gate that stopped before it wrote anything. */
const NO_VERDICT = '## cv-bench: no verdict\n\nThe gate ended without a result, so nothing is known of this commit.';

export async function comment(
  { output, cwd, signal }: Context,
  file: string,
  flags: { key?: string },
): Promise<number> {
  if (!existsSync(file)) output.say(plain(`There is no ${file}, so there is no verdict to give.`));
  const markdown = (existsSync(file) && readText(file, MEGABYTE).trim()) || NO_VERDICT;
  const key = `${tryGit(cwd, 'rev-parse', '--show-prefix') ?? ''}${flags.key ?? ''}`;
  const done = await keepComment(markdown, key, process.env, signal);
  output.show(
    plain(done.action === 'skipped' ? `No comment was made: ${done.reason}.` : `Comment ${done.action}: ${done.url}`),
    done,
  );
  return EXIT.ok;
}
