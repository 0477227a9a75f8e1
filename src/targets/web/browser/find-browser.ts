import { existsSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { MeasureError } from '../../../errors.js';
import { bundledShell, type Executable } from './bundled-shell.js';

const COMMANDS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_APPS = [
  ['Google', 'Chrome', 'Application', 'chrome.exe'],
  ['Chromium', 'Application', 'chrome.exe'],
  ['Microsoft', 'Edge', 'Application', 'msedge.exe'],
];

/** An explicit setting, else the pinned headless shell, else an installed browser. */
export async function findBrowser(setting: string | undefined): Promise<Executable> {
  const explicit = setting ?? (process.env.CHROME_PATH || undefined);
  if (explicit !== undefined) {
    const path = [resolve(explicit), ...onPath([explicit])].find(existsSync);
    if (path) return { path };
    throw new MeasureError(
      `There is no browser at ${explicit}. Correct ${setting ? '--browser' : 'CHROME_PATH'}, or leave it out to have one found.`,
    );
  }
  const bundled = await bundledShell();
  if (bundled) return bundled;
  const path = installedCandidates().find(existsSync);
  if (path) return { path };
  throw new MeasureError(
    'No browser was found. Install Chrome, Chromium or Edge, or run `npx @puppeteer/browsers install chrome-headless-shell` ' +
      'and give the path that it prints as --browser or CHROME_PATH.',
  );
}

function onPath(commands: string[]): string[] {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command)));
}

function installedCandidates(): string[] {
  const windowsRoots = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ?? []);
  return [
    ...onPath(COMMANDS),
    ...MAC_APPS.map((name) => join('/Applications', `${name}.app`, 'Contents', 'MacOS', name)),
    ...WINDOWS_APPS.flatMap((parts) => windowsRoots.map((root) => join(root, ...parts))),
  ];
}
