import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse } from 'shell-quote';
import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { ROOT, startCli, writeFiles } from '../support/cli.js';
import { idleProgram } from '../support/program.js';
import { git } from '../support/repository.js';
import { blocksOf, PAGES, type Block } from './pages.js';
import { projectFor } from './projects.js';

const NOT_RUN: Record<string, RegExp> = {
  'it installs packages': /^npm (ci|install|pkg|config)\b/,
  'it is this test': /^npm test$/,
  'it needs a device': /^detox build |^cv-bench .*--target (android|ios)\b/,
  'it measures a reference app, for up to minutes': /^npm start$|^cv-bench \w+ (markets|dashboard)-/,
  'it needs a suite, as test/convert.test.ts has': /^playwright test |^cv-bench convert /,
  'it searches for a minute and a half, and test/explore.test.ts runs it': /^cv-bench explore\b/,
  'it is a benchmark': /^(jiti|node) bench\//,
};

interface Command {
  words: string[];
  exitCode: number;
}

const exitCodeIn = (line: string) => Number(/(?:#|\/\/).*\bexits (\d)/.exec(line)?.[1] ?? 0);

/** Readers may have any shell, so a line has only words, double quotes, `&&` and a comment. */
function commandsOn(line: string): Command[] {
  const commands: string[][] = [[]];
  for (const part of parse(line)) {
    if (typeof part === 'string') commands.at(-1)!.push(part);
    else if ('op' in part && part.op === '&&') commands.push([]);
    else expect(part, line).toHaveProperty('comment');
  }
  return commands
    .filter((words) => words.length > 0)
    .map((words) => ({ words: words.slice(words[0] === 'npx' ? 1 : 0), exitCode: exitCodeIn(line) }));
}

function commandsOf({ lang, text, file }: Block): Command[] {
  if (lang === 'js') return [{ words: ['node', file!], exitCode: exitCodeIn(text) }];
  return lang === 'sh' ? text.split('\n').flatMap(commandsOn) : [];
}

const isRun = ({ words }: Command) => !Object.values(NOT_RUN).some((pattern) => pattern.test(words.join(' ')));

async function execute(cwd: string, [program, ...args]: string[]) {
  if (program === 'git') return { code: 0, stderr: git(cwd, ...args) };
  if (program === 'node')
    return promisify(execFile)(process.execPath, args, { cwd }).then(
      ({ stderr }) => ({ code: 0, stderr }),
      ({ code, stderr }) => ({ code, stderr }),
    );
  expect(program, 'Run this command, or list it in NOT_RUN').toBe('cv-bench');
  const { child, done } = startCli(cwd, args);
  if (args[0] === 'serve') void once(child.stdout, 'data').then(() => child.kill('SIGINT'));
  return done;
}

const commandsIn = (page: string) => blocksOf(page).flatMap(commandsOf);

it.each(PAGES.filter((page) => commandsIn(page).some(isRun)))('runs the commands of %s', async (page) => {
  const cwd = projectFor(page);
  for (const { lang, file, text } of blocksOf(page)) if (lang === 'js') writeFiles(cwd, { [file!]: text });
  for (const { words, exitCode } of commandsIn(page).filter(isRun)) {
    const { code, stderr } = await execute(cwd, words);
    expect(code, `${words.join(' ')}\n${stderr}`).toBe(exitCode);
    // A script that throws exits 1 too.
    if (words[0] === 'node') expect(stderr).toBe('');
  }
});

it('parses the flags, and finds the scripts, of the commands that it does not run', async () => {
  for (const { words } of PAGES.flatMap(commandsIn).filter((command) => !isRun(command))) {
    const [program, ...args] = words.join(' ') === 'npm start' ? manifest.scripts.start.split(' ').slice(1) : words;
    if (/cv-bench(\.js)?$/.test(program!))
      await expect(idleProgram().parseAsync(args, { from: 'user' }), words.join(' ')).resolves.toBeDefined();
    if (args[0]?.startsWith('bench/')) expect(existsSync(join(ROOT, args[0])), args[0]).toBe(true);
  }
});
