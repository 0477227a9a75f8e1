import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cacheFolder, evictOld } from '../../src/core/system/cache.js';
import { ROOT, writeFiles } from '../../test/support/cli.js';
import { checkoutDigest } from './cases.js';

export interface Ran {
  code: number | null;
  stdout: string;
  said: string;
}

/** Runs a line as a user would: without the variables that `npx` has set for this script. */
export function attempt(cwd: string, line: string, env: Record<string, string> = {}): Ran {
  const own = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|command|config_(local_prefix|user_agent|prefix))/.test(name),
  );
  const options = { cwd, env: { ...Object.fromEntries(own), ...env }, maxBuffer: 2 ** 28, timeout: 1_800_000 };
  const { status, stdout, stderr } = spawnSync(line, { ...options, shell: true, encoding: 'utf8' });
  return { code: status, stdout, said: stdout + stderr };
}

export function shell(cwd: string, line: string, env: Record<string, string> = {}): string {
  const { code, stdout, said } = attempt(cwd, line, env);
  if (code !== 0) throw new Error(`\`${line}\` exited ${code} in ${cwd}:\n${said.slice(-3000)}`);
  return stdout;
}

/** Installs a tool from npm into a folder of its own, and gives a PATH that begins with it. */
export function pathWith(folder: string, wanted: string): string {
  writeFiles(folder, { 'package.json': { private: true } });
  shell(folder, `npm install --no-audit --no-fund ${wanted}`);
  return [join(folder, 'node_modules', '.bin'), process.env.PATH].join(delimiter);
}

/** The file that CV_BENCH_PACKAGE names, or else that of `npm pack`. Packing takes minutes, so it is cached. */
export function packed(): string {
  if (process.env.CV_BENCH_PACKAGE) return process.env.CV_BENCH_PACKAGE;
  const parent = cacheFolder('bench-packages');
  const folder = join(parent, checkoutDigest());
  mkdirSync(folder, { recursive: true });
  const find = (): string | undefined => readdirSync(folder).find((name) => name.endsWith('.tgz'));
  if (!find()) {
    shell(ROOT, `npm pack --silent --pack-destination "${folder}"`);
    evictOld(parent, 1);
  }
  return join(folder, find() ?? '');
}
