import { existsSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { UsageError } from '../../../core/errors.js';
import { Project } from '../project.js';
import { createReactApp } from './create-react-app.js';
import { expo } from './expo.js';
import type { Framework } from './framework.js';
import { next } from './next.js';
import { hasWebBuild, reactNative } from './react-native.js';
import { reactRouter } from './react-router.js';
import { vite } from './vite.js';
import { webpack } from './webpack.js';

/** The most specific first: a Next app may well have Vite for its tests, and webpack for Storybook. */
const FRAMEWORKS = [next, reactRouter, expo, createReactApp, vite, webpack, reactNative];

export function findFramework(project: Project): Framework | undefined {
  const script = project.commandsOf('build').join(' ');
  const inScript = ({ dependency }: Framework): boolean => script.split(/\s+/).includes(dependency);
  // A workspace may get its tools from the root.
  const isHoisted = ({ dependency }: Framework): boolean =>
    project.read(new RegExp(`^${dependency}\\.config\\.`)) !== undefined && project.declares(dependency);
  return (
    FRAMEWORKS.find(inScript) ??
    FRAMEWORKS.find(({ dependency }) => project.dependsOn(dependency)) ??
    FRAMEWORKS.find(isHoisted)
  );
}

/** `native` says which target was asked for, if one was. */
export function requireFramework(project: Project, native: boolean | undefined): Framework {
  const isNative = project.dependsOn('react-native') && (native ?? !hasWebBuild(project));
  if (native && !isNative && appsBelow(project.folder, 2).length === 0)
    throw new UsageError(
      'The package.json here does not name react-native. Run `cv-bench init` in the folder of your React Native app.',
    );
  const framework = isNative ? reactNative : findFramework(project);
  if (framework === reactNative && native === false)
    throw new UsageError('This React Native app has no web build. Run `cv-bench init` without --target web.');
  // A workspace's root often lists the bundler for its packages, and has no app of its own.
  const mayBeRoot =
    !framework || !['index.html', 'src', 'app', 'pages', 'app.json', 'index.js'].some((name) => project.has(name));
  const apps = mayBeRoot ? appsBelow(project.folder, 2).map((app) => relative(project.folder, app)) : [];
  // What the root itself builds is the product, and the rest are examples and tools.
  const built = apps.filter((app) =>
    project
      .commandsOf('build')
      .join(' ')
      .split(/[\s=]+(?:\.\/)?/)
      .includes(app),
  );
  if (apps.length > 0)
    throw new UsageError(
      `This folder holds no app of its own. Run \`cv-bench init\` in: ${(built.length > 0 ? built : apps).join(', ')}.`,
    );
  if (framework) return framework;
  throw new UsageError(
    `The package.json here names none of ${FRAMEWORKS.map(({ dependency }) => dependency).join(', ')}. ` +
      'Any app that builds to a folder works with a cv-bench.config.json such as:\n' +
      '{ "app": { "build": "npm run build", "dir": "dist" }, "scenarios": [{ "name": "scroll", "steps": [{ "scroll": {} }] }] }',
  );
}

function appsBelow(folder: string, depth: number): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
    .flatMap(({ name }) => {
      const child = join(folder, name);
      if (existsSync(join(child, 'package.json'))) return findFramework(new Project(child)) ? [child] : [];
      return depth > 1 ? appsBelow(child, depth - 1) : [];
    });
}
