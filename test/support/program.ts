import type { Command } from 'commander';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { createProgram } from '../../src/cli/program.js';
import { ROOT } from './cli.js';

/** The real command line, which parses its arguments and then does nothing. */
export const idleProgram = () => createProgram(async () => undefined);

export const flagsOf = (command: Command) => command.options.map(({ long }) => long!).sort();

/** Each command's sorted flags, by its usage: `baseline set <name> [run]`. */
export function commandFlags(parent = idleProgram(), words: string[] = []): Record<string, string[]> {
  const entries = parent.commands.flatMap((command) => {
    const name = [...words, command.name()];
    if (command.commands.length > 0) return Object.entries(commandFlags(command, name));
    return [[[...name, command.usage().replace('[options]', '').trim()].join(' ').trim(), flagsOf(command)]];
  });
  return Object.fromEntries(entries);
}

/** The `CV_BENCH_` variables that the product names. */
export function ownVariables() {
  const sources = ['src', 'server'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
      .map((file) => readFileSync(join(ROOT, folder, file), 'utf8')),
  );
  return [...new Set(sources.join('\n').match(/\bCV_BENCH_[A-Z_]+/g))].sort();
}

export const ACTION = parse(readFileSync(join(ROOT, 'action.yml'), 'utf8'));
