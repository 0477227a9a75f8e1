import { Command } from 'commander';
import { toolVersion } from '../system/package-files.js';
import type { Add, Handler } from './menu/add.js';
import { addExploring } from './menu/exploring.js';
import { addHistory } from './menu/history.js';
import { addMeasuring } from './menu/measuring.js';
import { addProject } from './menu/project.js';
import { addResults } from './menu/results.js';
import { addServing } from './menu/serving.js';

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

  const add: Add = (usage, description, load, parent = program) =>
    parent
      .command(usage)
      .description(description)
      .action(async (...args: unknown[]) =>
        execute(await load(), args.slice(0, -1), program.opts<{ db: string }>().db),
      );

  program.commandsGroup('Measure:');
  addMeasuring(add);
  addExploring(add);
  program.commandsGroup('Results:');
  addResults(add, program);
  addHistory(add);
  program.commandsGroup('Your project:');
  addProject(add);
  program.commandsGroup('The server:');
  addServing(add);
  return program;
}
