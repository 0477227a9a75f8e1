import type { Command } from 'commander';
import { withResultFlags } from '../flags.js';

/** The flags of every command whose verdict a CI service may show. */
export function withOutputFlags(command: Command): Command {
  return withResultFlags(command)
    .option('--markdown <file>', 'also write Markdown, fit for a pull request comment')
    .option('--junit <file>', 'also write JUnit XML')
    .option('--export <file>', 'also write the result with its runs, for merge or import')
    .option(
      '--accept <reason>',
      'accept regressions for this reason; scenario=reason accepts one (repeatable)',
      (reason: string, earlier: string[] = []) => [...earlier, reason],
    );
}
