import { Command } from 'commander';
import { toolVersion } from '../core/system/package-files.js';
import type { Handler, MenuItem } from './menu/item.js';
import { MEASURING } from './menu/measuring.js';
import { PROJECT } from './menu/project.js';
import { RESULTS } from './menu/results.js';
import { SERVING } from './menu/serving.js';

const MENU = { 'Measure:': MEASURING, 'Results:': RESULTS, 'Your project:': PROJECT, 'The server:': SERVING };

/** Runs a command with the arguments and flags that commander parsed. */
export type Execute = (handler: Handler, args: unknown[], db: string) => Promise<void>;

export function createProgram(execute: Execute): Command {
  const program = new Command('cv-bench')
    .description('Tells you whether a change made your real-time React or React Native screen slower, and where.')
    .version(toolVersion())
    .option('--db <path>', 'the database of runs', '.cv-bench/runs.db')
    .option('--json', 'print one JSON document on stdout, and all else on stderr')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('Add --help to see what the command takes.')
    .helpCommand(false)
    .exitOverride();

  function add(parent: Command, item: MenuItem): void {
    const command = parent.command(item.usage).description(item.description);
    if ('items' in item) return item.items.forEach((each) => add(command, each));
    for (const option of item.flags ?? []) command.addOption(option);
    command.action(async (...args: unknown[]) =>
      execute(await item.load(), args.slice(0, -1), program.opts<{ db: string }>().db),
    );
  }

  for (const [heading, items] of Object.entries(MENU)) {
    program.commandsGroup(heading);
    for (const item of items) add(program, item);
  }
  return program;
}
