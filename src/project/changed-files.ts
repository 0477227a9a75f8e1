import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { attempt } from '../../server/attempt.js';
import { isScript, isStyle } from '../analyse/changes/file-kinds.js';
import { importersAmong } from '../analyse/readers/source/imports.js';
import type { Sources } from '../analyse/readers/source/sources.js';
import type { ChangedFile, ChangedPackage, Changes } from '../core/run/changes.js';
import { packageOf } from '../core/run/place.js';
import { samplesOf, type Provenance, type Run } from '../core/run/run.js';
import { onBoth, type Sides } from '../core/run/sides.js';
import { onAllThreads } from '../core/run/threads.js';
import { repositoryRoot, tryGit } from '../core/system/git.js';
import { isOwnOutput } from '../core/system/own-output.js';
import { listChangedFiles } from './git/commit.js';
import { isInside, nameIn } from './git/re-root.js';

const MAX_FILES = 300;
const MAX_CHARACTERS = 300_000;
const NOT_SHIPPED = /(^|\/)(node_modules|dist|build|out|\.next|__tests__)\/|\.(test|spec|stories|config|d)\.\w+$/;

const isManifest = (file: string): boolean => /(^|\/)package\.json$/.test(file);

/**
 * What differs between two runs' sources. Source maps say what was really built. Git adds what they lack, such as
 * stylesheets and manifests, and is all there is for a base that was measured earlier. Undefined when neither can say.
 */
export function findChanges(runs: Sides<Run>, cwd: string, sources?: Sides<Sources | undefined>): Changes | undefined {
  const root = repositoryRoot(cwd) ?? cwd;
  const mapped =
    sources?.base?.own.size && sources.head?.own.size ? { base: sources.base, head: sources.head } : undefined;
  const inMaps = mapped ? withoutGenerated(differingSources(mapped), root) : [];
  const isInlined = mapped && inlinedIn(mapped.head.own, root, cwd);
  const wanted = (file: string): boolean =>
    !NOT_SHIPPED.test(file) &&
    !isOwnOutput(join(root, file)) &&
    !inMaps.some((each) => each.file === file) &&
    (isManifest(file) || isStyle(file) || (isInlined ?? isScript)(file));
  const inGit = differingInGit(
    onBoth(runs, ({ provenance }) => provenance.git),
    root,
    wanted,
    sources !== undefined,
  );
  if (!mapped && !inGit) return undefined;

  const moved = workMovedByFile(runs);
  const all = [...inMaps.map((each) => ({ file: each.file, read: () => each })), ...(inGit ?? [])];
  const files = all
    .sort((a, b) => Math.abs(moved.get(b.file) ?? 0) - Math.abs(moved.get(a.file) ?? 0))
    .slice(0, MAX_FILES)
    .map(({ read }) => read())
    .filter(({ before, after }) => before.length + after.length <= 2 * MAX_CHARACTERS);
  const packages = mapped ? differingPackages(mapped).map((name) => askedFor(name, root, cwd)) : [];
  return { pass: 'changes', against: runs.base.id, files, packages, unread: all.length - files.length || undefined };
}

/** The app's own files that differ, whether or not a replay loaded them. Where a build cannot be listed, git names the rest. */
export function findChangedCode(
  commits: Sides<Provenance['git']>,
  cwd: string,
  { base, head }: Sides<{ own: Sources['own']; isWhole: boolean }>,
): ChangedFile[] | undefined {
  if (base.own.size === 0 || head.own.size === 0) return undefined;
  const root = repositoryRoot(cwd) ?? cwd;
  const isApp = (file: string): boolean =>
    head.own.has(file) || (isScript(file) && !NOT_SHIPPED.test(file) && isInside(cwd, join(root, file)));
  const isWhole = base.isWhole && head.isWhole;
  const inGit = differingInGit(commits, root, isWhole ? inlinedIn(head.own, root, cwd) : isApp, true)?.map(({ read }) =>
    read(),
  );
  if (inGit && !isWhole) return inGit;
  const inMaps = withoutGenerated(differingSources({ base, head }), root);
  return [...inMaps, ...(inGit ?? []).filter(({ file }) => !inMaps.some((each) => each.file === file))];
}

/** A bundler leaves a file of constants out of its source map when it has put them all in place. */
function inlinedIn(own: Sources['own'], root: string, cwd: string): (file: string) => boolean {
  const importersOf = importersAmong(own);
  return (file) =>
    isScript(file) &&
    !NOT_SHIPPED.test(file) &&
    !own.has(file) &&
    isInside(cwd, join(root, file)) &&
    importersOf(file).length > 0;
}

/** In counted blocks. Of a large diff, the files whose work moved most are the ones to read. */
function workMovedByFile(runs: Sides<Run>): Map<string, number> {
  const moved = new Map<string, number>();
  for (const side of ['base', 'head'] as const) {
    const [replay] = samplesOf(runs[side], 'count');
    for (const { place, blocks } of replay ? onAllThreads(replay).functions : [])
      moved.set(place.file, (moved.get(place.file) ?? 0) + (side === 'head' ? blocks : -blocks));
  }
  return moved;
}

function differingSources({ base, head }: Sides<Pick<Sources, 'own'>>): ChangedFile[] {
  return [...new Set([...head.own.keys(), ...base.own.keys()])]
    .map((file) => ({ file, before: base.own.get(file) ?? '', after: head.own.get(file) ?? '' }))
    .filter(({ file, before, after }) => before !== after && !isManifest(file));
}

/** Nobody wrote what a tool makes up, such as a debug id, which has no file, or a version's stamp, which git ignores. */
function withoutGenerated(files: ChangedFile[], root: string): ChangedFile[] {
  const named = files.filter(({ file }) => extname(file) !== '' && !file.includes('\0'));
  const inside = named.map(({ file }) => file).filter((file) => isInside(root, join(root, file)));
  // An app that is ignored as a whole, as one that was unpacked for a gate, is still someone's work.
  const ignored =
    tryGit(root, '-c', 'core.quotePath=false', 'check-ignore', '--', ...inside.slice(0, MAX_FILES))?.split('\n') ?? [];
  return ignored.length === inside.length ? named : named.filter(({ file }) => !ignored.includes(file));
}

/** A file that only one side bundles says that the app uses the package differently, and not that it is another version. */
function differingPackages({ base, head }: Sides<Sources>): string[] {
  const files = [...head.libraries].filter(([file, digest]) => (base.libraries.get(file) ?? digest) !== digest);
  const names = (some: Iterable<string>): Set<string> => new Set([...some].flatMap((file) => packageOf(file) ?? []));
  const [before, kept] = [
    names(base.libraries.keys()),
    names([...head.libraries.keys()].filter((file) => base.libraries.has(file))),
  ];
  // Unless the sides have no file of it in common.
  const replaced = [...names(head.libraries.keys())].filter((name) => before.has(name) && !kept.has(name));
  return [...new Set([...names(files.map(([file]) => file)), ...replaced])];
}

function askedFor(name: string, root: string, cwd: string): ChangedPackage {
  for (const folder of [cwd, root]) {
    const lines = readOr(join(folder, 'package.json')).split('\n');
    const index = lines.findIndex((line) => line.includes(`"${name}"`));
    const file = nameIn(root, join(folder, 'package.json'));
    if (index >= 0) return { name, at: { file, line: index + 1, code: (lines[index] ?? '').trim().slice(0, 200) } };
  }
  return { name };
}

/** A head with uncommitted changes is the working tree, which is still the same only while it is being measured. */
function differingInGit(
  { base, head }: Sides<Provenance['git']>,
  root: string,
  wanted: (file: string) => boolean,
  isNow: boolean,
): { file: string; read: () => ChangedFile }[] | undefined {
  if (!base || !head || base.dirty || (head.dirty && !isNow)) return undefined;
  // They may come from an imported file.
  if (![base, head].every(({ commit }) => /^[0-9a-f]{7,64}$/.test(commit))) return undefined;
  const changed = listChangedFiles(root, base.commit, head.dirty ? undefined : head.commit);
  const at = (commit: string, file: string): string => tryGit(root, 'cat-file', 'blob', `${commit}:${file}`) ?? '';
  return changed?.filter(wanted).map((file) => ({
    file,
    read: () => ({
      file,
      before: at(base.commit, file),
      after: head.dirty ? readOr(join(root, file)).replace(/\n$/, '') : at(head.commit, file),
    }),
  }));
}

const readOr = (path: string): string => attempt(() => readFileSync(path, 'utf8')) ?? '';
