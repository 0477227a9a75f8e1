import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { scriptCommand, type PackageManager } from '../package-manager.js';
import type { Project } from '../project.js';

const SCRIPTS = ['build:web', 'build'];
const TYPE_CHECK = /^tsc( (-b|--build|--noEmit))*$/;

interface Bundler {
  /** The plain command, for an app with no script that calls it. */
  command: string;
  /** Recognises a call of it in a script. */
  pattern: RegExp;
  /** Each is added unless the script has that flag already. */
  flags: string[];
}

/**
 * The app's own build, with more flags. It goes through the app's script when that does more than check types:
 * a type check only costs time, and an unused import should not stop a measurement.
 */
export function buildCommand(project: Project, manager: PackageManager, bundler: Bundler): string {
  const { scripts } = project.manifest;
  const name = SCRIPTS.find((script) => project.commandsOf(script).some((part) => bundler.pattern.test(part)));
  const parts = name === undefined ? [bundler.command] : project.commandsOf(name);
  const at = Math.max(
    0,
    parts.findIndex((part) => bundler.pattern.test(part)),
  );
  const call = parts[at] ?? bundler.command;
  const flags = bundler.flags.filter((flag) => !call.split(/[\s=]+/).includes(flag.split(' ')[0] ?? flag));
  const before = parts.slice(0, at).filter((part) => !TYPE_CHECK.test(part) || buildsSiblings(project));
  const hook = name !== undefined && `pre${name}` in scripts;
  const needsScript = hook || before.length > 0 || !call.startsWith(bundler.command.split(' ')[0] ?? '');
  const takesFlags = at === parts.length - 1 && scripts[name ?? '']?.trim().endsWith(call);
  if (name !== undefined && needsScript && takesFlags) return scriptCommand(manager, name, flags);
  // A script passes flags to its last command only, so one that goes on after the bundler is spelt out.
  const calls = [...before, [call, ...flags].join(' ')].map((part) => directCommand(manager, part));
  return [...(hook ? [scriptCommand(manager, `pre${name}`, [])] : []), ...calls].join(' && ');
}

/** Commands run with `node_modules/.bin` on the path, which Yarn's Plug'n'Play does not have. */
export function directCommand({ name, root }: PackageManager, command: string): string {
  return name === 'yarn' && existsSync(join(root, '.pnp.cjs')) ? `yarn exec ${command}` : command;
}

function buildsSiblings(project: Project): boolean {
  return /"path"\s*:\s*"\.\.\//.test(project.read(/^tsconfig\.json$/)?.text ?? '');
}
