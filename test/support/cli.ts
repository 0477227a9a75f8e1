import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'bin', 'cv-bench.js');

/**
 * Starts the real command. Its environment has none of a CI service's variables, unless `env` gives them.
 * `wrapper` is a program, with its arguments, that runs the command in turn.
 */
export function startCli(cwd: string, args: string[], env: Record<string, string> = {}, wrapper: string[] = []) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(GITHUB_|GITLAB_|CI_|NODE_ENV$)/.test(name));
  const [program, ...words] = [...wrapper, process.execPath, BIN, ...args];
  const child = spawn(program!, words, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
  const seen = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (seen.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (seen.stderr += text));
  const done = new Promise<number | null>((resolve) => child.on('close', resolve)).then((code) => ({
    code,
    ...seen,
    json: args.includes('--json') && seen.stdout ? JSON.parse(seen.stdout) : undefined,
  }));
  return { child, seen, done };
}

export function cli(cwd: string, args: string[], env: Record<string, string> = {}) {
  return startCli(cwd, args, env).done;
}

/** Writes files under a folder. What is not text or bytes is written as JSON. */
export function writeFiles(folder: string, files: Record<string, unknown>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isRaw = typeof content === 'string' || content instanceof Uint8Array;
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

/** A new folder in the system's temp folder, and a way to remove it. */
export function scratch(files: Record<string, unknown> = {}) {
  const path = writeFiles(mkdtempSync(join(tmpdir(), 'cv-bench-test-')), files);
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}
