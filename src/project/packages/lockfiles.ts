import { parse as parseJsonc } from 'jsonc-parser';
import { join } from 'node:path';
import * as z from 'zod';
import { nameIn } from '../git/re-root.js';
import type { Dependency } from './installed.js';
import type { ManagerName } from './manager.js';
import { ancestors, readJson, readOrEmpty } from './manifest.js';

interface Lockfile {
  /** The versions that it allows for a dependency. None when it does not say. */
  versions(dependency: Dependency): string[];
  /** What the manager noted as installed and the lockfile lacks: another commit or tarball may have the same version. */
  strays(): string[];
}

type Reader = (text: string, root: string) => Lockfile | Promise<Lockfile>;

const matches = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, part = '']) => part);
/** Not an address, which stands in for the version of a package from git or a file. */
const plainVersions = (texts: (string | undefined)[]): string[] =>
  texts.flatMap((text) => /^(?:@?[^@]+@)??(\d+\.\d+\.\d+[^(_]*)/.exec(text ?? '')?.[1] ?? []);

const text = z.string().optional();
const npmSchema = z.object({
  packages: z.record(z.string(), z.object({ version: text, integrity: text, resolved: text })).catch({}),
  // Version 1 of the lockfile, of which the top level is read.
  dependencies: z.record(z.string(), z.object({ version: text })).catch({}),
});

const npm: Reader = (content, root) => {
  const { packages, dependencies } = npmSchema.parse(parseJsonc(content) ?? {});
  const installed = readJson(join(root, 'node_modules', '.package-lock.json'), npmSchema)?.packages ?? {};
  const commitOf = (resolved = ''): string | undefined => /#(\w{40})$/.exec(resolved)?.[1];
  return {
    versions({ dependent, name }) {
      const places = ancestors(dependent.folder, root).map((each) => nameIn(root, join(each, 'node_modules', name)));
      const entry = packages[places.find((place) => place in packages) ?? ''];
      return plainVersions([(entry ?? (dependent.folder === root ? dependencies[name] : undefined))?.version]);
    },
    strays: () =>
      Object.entries(installed).flatMap(([place, has]) => {
        const wants = packages[place];
        const [ours, theirs] = [has, wants].map((entry) => commitOf(entry?.resolved) ?? entry?.integrity);
        // One package may be listed under two kinds of hash.
        return ours && theirs && ours.length === theirs.length && ours !== theirs ? [place] : [];
      }),
  };
};

const yarn: Reader = (content, root) => {
  const [byRange, byName] = [new Map<string, string>(), new Map<string, string[]>()];
  for (const [, ranges = '', version = ''] of content.matchAll(
    /^(\S.*):\r?\n(?: .*\r?\n)*? {2}version:? "?([^"\s]+)/gm,
  ))
    for (const range of ranges.replaceAll('"', '').split(', ')) {
      const name = range.slice(0, range.indexOf('@', 1));
      byRange.set(range, version);
      byName.set(name, [...(byName.get(name) ?? []), version]);
    }
  const manifest = readJson(join(root, 'package.json'), z.object({ resolutions: z.record(z.string(), z.unknown()) }));
  const overridden = Object.keys(manifest?.resolutions ?? {}).map((key) => `/${key}@`);
  return {
    versions({ name, range }) {
      const exact = byRange.get(`${name}@${range}`) ?? byRange.get(`${name}@npm:${range}`);
      // Under "resolutions", a package may get the version of another range than the one that it asks for.
      return exact && !overridden.some((key) => key.includes(`/${name}@`)) ? [exact] : (byName.get(name) ?? []);
    },
    strays() {
      const classic = matches(readOrEmpty(join(root, 'node_modules', '.yarn-integrity')), /": "([^"]+[#/]\w{40})"/g);
      const berry = readOrEmpty(join(root, 'node_modules', '.yarn-state.yml')).replace(/@virtual:\w+#/g, '@');
      const locked = new Set(matches(content, /^ {2}resol\w+:? "(.+)"/gm));
      return [...classic, ...matches(berry, /^"(.+)":\r?$/gm)].filter((source) => !locked.has(source));
    },
  };
};

const pinned = z
  .record(z.string(), z.union([z.string(), z.object({ version: z.string() }).transform((each) => each.version)]))
  .catch({});
const importerSchema = z.object({ dependencies: pinned, devDependencies: pinned, optionalDependencies: pinned });
const pnpmSchema = importerSchema.extend({
  importers: z.record(z.string(), importerSchema).catch({}),
  packages: z.record(z.string(), z.unknown()).catch({}),
  snapshots: z.record(z.string(), z.unknown()).catch({}),
});

const pnpm: Reader = async (content, root) => {
  const { parseAllDocuments } = await import('yaml');
  // The project's is the last document. One before it locks pnpm itself.
  const read = (source: string): z.infer<typeof pnpmSchema> =>
    pnpmSchema.parse(parseAllDocuments(source, { uniqueKeys: false }).at(-1)?.toJS() ?? {});
  const wanted = read(content);
  const installed = readOrEmpty(join(root, 'node_modules', '.pnpm', 'lock.yaml'));
  return {
    versions({ dependent, name }) {
      const importer = wanted.importers[nameIn(root, dependent.folder) || '.'] ?? (dependent.folder === root && wanted);
      if (!importer) return [];
      return plainVersions([{ ...importer.devDependencies, ...importer.dependencies }[name]]);
    },
    // A snapshot's key has the hash of its patch.
    strays() {
      const { packages, snapshots } = installed === content ? wanted : read(installed);
      return Object.keys({ ...packages, ...snapshots }).filter(
        (key) => !(key in wanted.packages || key in wanted.snapshots),
      );
    },
  };
};

const bunSchema = z.object({ packages: z.record(z.string(), z.tuple([z.string()], z.unknown())).catch({}) });

const bun: Reader = (content, root) => {
  const { packages } = bunSchema.parse(parseJsonc(content, [], { allowTrailingComma: true }) ?? {});
  const entries = Object.entries(packages);
  return {
    // A key is the way to the package from the top, as in "react-dom/scheduler".
    versions: ({ dependent, name }) =>
      plainVersions(
        dependent.folder === root
          ? [packages[name]?.[0]]
          : entries.filter(([key]) => key === name || key.endsWith(`/${name}`)).map(([, [id]]) => id),
      ),
    strays: () => [],
  };
};

export const LOCKFILE_READERS: Record<ManagerName, Reader> = { npm, yarn, pnpm, bun };
