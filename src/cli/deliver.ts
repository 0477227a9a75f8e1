import { appendFileSync } from 'node:fs';
import { exitCodeFor, type Result } from '../analyse/result.js';
import { isExplained, messageOf, UsageError } from '../core/errors.js';
import { EXIT } from '../core/exit-code.js';
import { locateInPullRequest } from '../project/ci/pull-request-lines.js';
import { renderAnnotations, type Locate } from '../report/annotations.js';
import { resultJson } from '../report/json.js';
import { renderJunit } from '../report/junit.js';
import { renderMarkdown } from '../report/markdown.js';
import { plain } from '../report/terminal/text.js';
import type { Suite } from '../store/portable/format.js';
import { encodeExport, packResult } from '../store/portable/pack.js';
import type { Shard } from '../store/portable/shards.js';
import type { Context } from './context.js';
import { showResult, writeOutput } from './show-result.js';

export interface OutputFlags {
  out?: string;
  strict?: boolean;
  markdown?: string;
  junit?: string;
  export?: string;
  accept?: string[];
  minCoverage?: number;
  shard?: Shard | undefined;
}

/** Sends a result everywhere that it was asked for, and gives the exit code. */
export async function deliver(
  measured: Result,
  context: Context,
  flags: OutputFlags,
  suite: () => Suite | Promise<Suite>,
): Promise<number> {
  const { output, signal, db } = context;
  // A shard has run only a part of the scenarios.
  const result = { ...measured, minCoverage: (flags.shard?.total ?? 1) > 1 ? undefined : flags.minCoverage };
  const empty = result.entries.length === 0;
  // Stopped between two scenarios, the finished ones must not pass for all of them.
  const isCutShort = signal.aborted && result.entries.every(({ head }) => head.status === 'complete');
  if (isCutShort && exitCodeFor(result) === EXIT.ok) signal.throwIfAborted();
  if (empty) output.show('This shard has no scenarios: there are more shards than scenarios.', resultJson(result));
  else showResult(result, context, flags.out);
  if (!empty) tellGitHub(result, context);

  const files: [string | undefined, (file: string) => Promise<Uint8Array> | string][] = [
    [flags.markdown, () => renderMarkdown(result)],
    [flags.junit, () => renderJunit(result, flags.strict)],
    [flags.export, async (file) => encodeExport(packResult(result, await suite(), db), file)],
  ];
  let code = exitCodeFor(result, flags.strict);
  for (const [file, render] of files) {
    try {
      if (file !== undefined) writeOutput(file, await render(file));
    } catch (error) {
      if (!isExplained(error)) throw error;
      output.say(plain(error.message));
      code ||= error instanceof UsageError ? EXIT.usage : EXIT.couldNotMeasure;
    }
  }
  return code;
}

/** The runner reads both of these itself, so they need no token and work from a fork. */
function tellGitHub(result: Result, { output, cwd }: Context): void {
  const { GITHUB_ACTIONS, GITHUB_STEP_SUMMARY } = process.env;
  const locate: Locate = (source, measured) => locateInPullRequest(source, measured, cwd, process.env);
  if (GITHUB_ACTIONS === 'true') output.show(renderAnnotations(result, locate).join('\n'), {});
  try {
    if (GITHUB_STEP_SUMMARY) appendFileSync(GITHUB_STEP_SUMMARY, `\n${renderMarkdown(result)}`);
  } catch (error) {
    output.say(
      plain(
        `Could not add to GITHUB_STEP_SUMMARY (${messageOf(error)}). Check that it names a file that can be written.`,
      ),
    );
  }
}
