import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { tryGit } from '../../../core/system/git.js';
import { lfsFiles } from '../../../core/system/lfs.js';
import { nameIn } from '../../../project/git/re-root.js';
import { readOrEmpty } from '../../../project/packages/manifest.js';
import type { PackageManager } from '../package-manager.js';
import type { Project } from '../project.js';

export interface CiFiles {
  files: { path: string; content: string }[];
  todo: string[];
}

/** What the jobs of any service need to know. Folders are from the repository's root. */
export interface Job {
  root: string;
  name: string;
  appFolder: string;
  installFolder: string;
  install: string[];
  /** Runs the project's own cv-bench. */
  cvBench: string;
  /** What the user must do before the install can work. */
  todo: string[];
}

export const REPORT = 'reports/cv-bench.html';
export const SITE = 'reports/history';
/** How far back a pull request's trend looks. */
export const TREND_DAYS = 90;
/** Keeps a CI service's cache to the builds that this job used. */
export const DROP_OLD_BUILDS =
  'find "$CV_BENCH_CACHE"/*builds/ -mindepth 1 -maxdepth 1 -mmin +60 -exec rm -rf {} + || true';

/** The newest pnpm that reads each version of the lockfile without a word. Later ones refuse unapproved scripts too. */
const PNPM_BY_LOCKFILE: Record<string, string> = { '5.3': '6', '5.4': '7', '6.0': '8', '6.1': '8', '9.0': '10' };

/** Where cv-bench is not installed, these would run whatever package has its name in the registry. */
const NEVER_DOWNLOADING: Record<string, string> = { npx: 'npx --no --', bunx: 'bun run' };

/** A new lockfile is an uncommitted change, and runs of those are kept out of the history. */
function leavingNoLockfile({ install }: PackageManager): string {
  return (
    { 'npm install': ' --no-package-lock', 'pnpm install': ' --no-lockfile', 'bun install': ' --no-save' }[install] ??
    ''
  );
}

/** npm 12 refuses git dependencies by default, and cv-bench may be one. `npm ci` fetches only the locked commits. */
function allowGitFlag({ install, root }: PackageManager): string {
  if (install !== 'npm ci' || /^\s*allow-git\s*=/m.test(readIn(root, '.npmrc'))) return '';
  const lockfile = readIn(root, 'npm-shrinkwrap.json') || readIn(root, 'package-lock.json');
  return /"resolved":\s*"git[+:]/.test(lockfile) ? ' --allow-git=all' : '';
}

/** npm 12 takes the approval of an install script from the project's files only, and refuses it as a flag. */
function approvalTodo({ name, root }: PackageManager): string[] {
  const isApproved =
    /"better-sqlite3(@[^"]*)?":\s*true/.test(readIn(root, 'package.json')) ||
    /^\s*allow-scripts\b.*better-sqlite3/m.test(readIn(root, '.npmrc'));
  if (name !== 'npm' || isApproved) return [];
  return [
    `A job with npm 12 builds SQLite's binding only if package.json approves it. Run this in ${root}, and commit the change:\n  npm pkg set allowScripts.better-sqlite3=true --json`,
  ];
}

export function jobOf(project: Project, manager: PackageManager): Job {
  const root = project.repository ?? manager.root;
  const fromRoot = (folder: string): string => nameIn(root, folder) || '.';
  const appFolder = fromRoot(project.folder);
  return {
    root,
    // Each app of a monorepo gets jobs of its own.
    name: appFolder === '.' ? 'cv-bench' : `cv-bench-${appFolder.replace(/[^\w]+/g, '-')}`,
    appFolder,
    installFolder: fromRoot(manager.root),
    install: [...provide(manager), manager.install + leavingNoLockfile(manager) + allowGitFlag(manager)],
    cvBench: `${NEVER_DOWNLOADING[manager.exec] ?? manager.exec} cv-bench`,
    todo: approvalTodo(manager),
  };
}

export function mainBranchOf({ root }: Job): string {
  const named = tryGit(root, 'symbolic-ref', '--short', 'refs/remotes/origin/HEAD')?.replace(/^origin\//, '');
  const usual = ['main', 'master', 'trunk'].find((name) => tryGit(root, 'rev-parse', '--verify', `refs/heads/${name}`));
  return named ?? usual ?? (tryGit(root, 'branch', '--show-current') || 'main');
}

/** Whether the app may need files that a service's checkout leaves out unless it is told. */
export function extrasOf({ root }: Job): { lfs: boolean; submodules: boolean } {
  return {
    lfs: lfsFiles(root).length > 0,
    submodules: existsSync(join(root, '.gitmodules')),
  };
}

/** JSON's strings are YAML's too. */
export const scalar = (text: string): string => (/^[a-z.][\w./-]*$/i.test(text) ? text : JSON.stringify(text));
export const inApp = ({ appFolder }: Job, path: string): string =>
  scalar(appFolder === '.' ? path : `${appFolder}/${path}`);

/** The install scripts of Bun and of pnpm 12 put their executables in place, and npm 12 runs only those that it is told to. */
function provide({ name, pinned, isBerry, root }: PackageManager): string[] {
  if (name === 'npm') return [];
  if (name === 'bun') return ['npm install --global bun --allow-scripts=bun'];
  if (name === 'yarn') return pinned || isBerry ? ['corepack enable'] : [];
  return [pinned ? 'corepack enable' : `npm install --global pnpm@${pnpmVersion(root)} --allow-scripts=pnpm`];
}

/** That which installed the project, or else one that suits its lockfile. */
function pnpmVersion(root: string): string {
  const used = /packageManager"?: "?pnpm@(\d+)/.exec(readIn(root, 'node_modules/.modules.yaml'))?.[1];
  return (
    used ??
    PNPM_BY_LOCKFILE[/^lockfileVersion: ['"]?([\d.]+)/m.exec(readIn(root, 'pnpm-lock.yaml'))?.[1] ?? ''] ??
    'latest'
  );
}

const readIn = (folder: string, file: string): string => readOrEmpty(join(folder, file));
