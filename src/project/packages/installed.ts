import { join, sep } from 'node:path';
import * as z from 'zod';
import { packageFolder, readJson } from './manifest.js';

const ranges = z.record(z.string(), z.string()).catch({});
const bundled = z.union([z.boolean(), z.array(z.string())]).catch(false);
const manifestSchema = z.object({
  name: z.string().catch(''),
  version: z.string().catch(''),
  dependencies: ranges,
  devDependencies: ranges,
  optionalDependencies: ranges,
  bundleDependencies: bundled,
  bundledDependencies: bundled,
  scripts: ranges,
});

export interface Package extends z.infer<typeof manifestSchema> {
  /** Its real path. */
  folder: string;
  /** False for a project, a workspace or a linked folder, which no package manager unpacked. */
  isUnpacked: boolean;
}

/** What one package asks for, and what Node would give it. */
export interface Dependency {
  dependent: Package;
  name: string;
  range: string;
  found: Package | undefined;
}

export function readPackage(folder: string): Package | undefined {
  const manifest = readJson(join(folder, 'package.json'), manifestSchema);
  return manifest && { ...manifest, folder, isUnpacked: folder.split(sep).includes('node_modules') };
}

/** All that these projects depend on, at any depth. A package comes after its own dependencies. */
export function listDependencies(projects: string[]): Dependency[] {
  const seen = new Map<string, Package | undefined>();
  const all: Dependency[] = [];
  const visit = (folder: string): Package | undefined => {
    if (seen.has(folder)) return seen.get(folder);
    const dependent = readPackage(folder);
    seen.set(folder, dependent);
    if (!dependent) return undefined;
    const { dependencies, optionalDependencies, devDependencies, isUnpacked } = dependent;
    const wanted = { ...(isUnpacked ? {} : devDependencies), ...dependencies, ...optionalDependencies };
    const shipped = dependent.bundleDependencies || dependent.bundledDependencies;
    for (const [name, range] of Object.entries(wanted)) {
      // It came inside its dependent, so most lockfiles do not list it.
      if (shipped === true || (shipped && shipped.includes(name))) continue;
      const place = packageFolder(name, folder);
      all.push({ dependent, name, range, found: place === undefined ? undefined : visit(place) });
    }
    return dependent;
  };
  projects.forEach(visit);
  return all;
}
