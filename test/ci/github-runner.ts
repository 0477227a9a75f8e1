// Runs the steps of a workflow's job or of a composite action, with GitHub's own evaluator for their expressions.
import { data, Evaluator, Lexer, Parser } from '@actions/expressions';
import { execFile } from 'node:child_process';
import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { workspace } from '../support/workspace.js';

type Values = Record<string, string>;

export interface Step {
  id?: string;
  if?: string;
  run?: string;
  uses?: string;
  with?: Values;
  env?: Values;
  'working-directory'?: string;
  'continue-on-error'?: boolean;
}

interface Job {
  checkout: string;
  event: object;
  env: Values;
  inputs?: Values;
  vars?: Values;
  token?: string;
  /** What `actions/cache` holds: by key, a folder. */
  caches: Map<string, string>;
}

/** The browser is large, so its copies are hard links. */
function linkTree(from: string, to: string) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true }))
    (entry.isDirectory() ? linkTree : linkSync)(join(from, entry.name), join(to, entry.name));
}

const CANCELLED = { name: 'cancelled', minArgs: 0, maxArgs: 0, call: () => new data.BooleanData(false) };

export async function runSteps(
  steps: Step[],
  { checkout, event, env, inputs = {}, vars = {}, token = '', caches }: Job,
) {
  const temp = workspace({ 'event.json': event, env: '', summary: '' });
  const contexts = {
    github: { token, sha: env.GITHUB_SHA, event_name: env.GITHUB_EVENT_NAME, event },
    runner: { temp, os: 'Linux', arch: 'X64' },
    steps: {} as Record<string, { outputs: Values }>,
    inputs,
    vars,
  };
  const evaluate = (text: string) => {
    const expression = new Parser(new Lexer(text).lex().tokens, Object.keys(contexts), [CANCELLED]).parse();
    const context = JSON.parse(JSON.stringify(contexts), data.reviver);
    return new Evaluator(expression, context, new Map([['cancelled', CANCELLED]])).evaluate().coerceString();
  };
  const fill = (text: unknown) => String(text).replace(/\$\{\{(.*?)\}\}/g, (_, inner) => evaluate(inner));
  const filled = (values: Values = {}) =>
    Object.fromEntries(Object.entries(values).map(([key, text]) => [key, fill(text)]));
  const pairsIn = (file: string) =>
    Object.fromEntries(
      [...readFileSync(join(temp, file), 'utf8').matchAll(/^(.*?)=(.*)$/gm)].map(([, key, value]) => [key, value]),
    );
  contexts.inputs = filled(inputs);

  const job = { failed: false, log: '', artifacts: [] as string[], steps: contexts.steps, summary: '' };
  const afterwards: (() => void)[] = [];
  for (const step of steps) {
    const condition = step.if?.replace(/^\$\{\{(.*)\}\}$/, '$1') ?? 'true';
    if ((job.failed && !condition.includes('cancelled()')) || evaluate(`!!(${condition})`) !== 'true') continue;
    const { path = '', key = '', 'restore-keys': prefix = key } = filled(step.with);
    const paths = path.trim().split('\n');
    if (/^actions\/cache(\/restore)?@/.test(step.uses ?? '')) {
      const found = caches.get(key) ?? [...caches].findLast(([name]) => name.startsWith(prefix))?.[1];
      for (const each of paths)
        if (found && existsSync(join(found, basename(each)))) linkTree(join(found, basename(each)), each);
    }
    const save = () => {
      if (caches.has(key)) return;
      caches.set(key, workspace());
      for (const each of paths.filter(existsSync)) linkTree(each, join(caches.get(key)!, basename(each)));
    };
    if (step.uses?.startsWith('actions/cache@')) afterwards.push(save);
    if (step.uses?.startsWith('actions/cache/save@')) save();
    if (step.uses?.startsWith('actions/upload-') && existsSync(join(checkout, path))) job.artifacts.push(path);
    if (step.run === undefined) continue;

    writeFileSync(join(temp, 'output'), '');
    const files = {
      GITHUB_EVENT_PATH: 'event.json',
      GITHUB_ENV: 'env',
      GITHUB_OUTPUT: 'output',
      GITHUB_STEP_SUMMARY: 'summary',
    };
    const options = {
      cwd: join(checkout, fill(step['working-directory'] ?? '.')),
      env: {
        ...{
          PATH: process.env.PATH,
          HOME: temp,
          GITHUB_ACTIONS: 'true',
          RUNNER_TEMP: temp,
          RUNNER_ENVIRONMENT: 'github-hosted',
        },
        ...Object.fromEntries(Object.entries(files).map(([name, file]) => [name, join(temp, file)])),
        ...env,
        ...pairsIn('env'),
        ...filled(step.env),
      },
    };
    await new Promise<void>((resolve) =>
      execFile(
        'bash',
        ['--noprofile', '--norc', '-eo', 'pipefail', '-c', fill(step.run)],
        options,
        (error, stdout, stderr) => {
          job.log += stdout + stderr;
          job.failed ||= error !== null && !step['continue-on-error'];
          resolve();
        },
      ),
    );
    if (step.id) contexts.steps[step.id] = { outputs: pairsIn('output') };
  }
  if (!job.failed) for (const save of afterwards) save();
  return { ...job, summary: readFileSync(join(temp, 'summary'), 'utf8') };
}
