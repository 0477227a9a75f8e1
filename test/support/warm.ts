import { resolve } from 'node:path';
import { Chalk } from 'chalk';
import { CommanderError } from 'commander';
import { afterAll } from 'vitest';
import { createProgram } from '../../dist/src/cli/program.js';
import { isExplained, UsageError } from '../../dist/src/core/errors.js';
import { openTarget } from '../../dist/src/measure/targets/all.js';
import { Builds } from '../../dist/src/project/build/builds.js';

// Vitest sets it, and a bundler would then make a development build.
delete process.env.NODE_ENV;

const builds = new Builds();
const targets = new Map<string, ReturnType<typeof openTarget>>();
afterAll(() => Promise.all([builds, ...targets.values()].map(async (each) => (await each).close())));

function keepTarget(id: string, options: { platform?: string; engine?: string }) {
  const key = JSON.stringify([id, options.platform, options.engine]);
  if (!targets.has(key)) targets.set(key, openTarget(id, options));
  return targets.get(key);
}

/**
 * Runs a command as `cli` does, but in this process, with the browsers and builds that the file's earlier ones used. So
 * an app that has a build command must not change, and paths in flags must be absolute.
 */
export async function warm(cwd: string, args: string[]) {
  const result = { code: 0, stdout: '', stderr: '', json: undefined };
  const isJson = args.includes('--json');
  const output = {
    paint: new Chalk({ level: 0 }),
    columns: Infinity,
    say: (text: string) => void (result.stderr += `${text}\n`),
    show(text: string, document: object) {
      result[isJson ? 'stderr' : 'stdout'] += `${text}\n`;
      if (isJson) result.json ??= JSON.parse(JSON.stringify(document));
    },
  };
  try {
    await createProgram(async (handler, values, db) => {
      const context = {
        output,
        cwd,
        db: resolve(cwd, db),
        signal: new AbortController().signal,
        commandLine: args.join(' '),
      };
      result.code = await handler(
        context,
        ...values.with(-1, { ...values.at(-1), keptOpen: { builds, target: keepTarget } }),
      );
    }).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return { ...result, code: 2, stderr: error.message };
    if (!isExplained(error)) throw error;
    result.code = error instanceof UsageError ? 2 : 3;
    output.say(error.message);
    output.show('', { error: { message: error.message, exitCode: result.code } });
  }
  return result;
}
