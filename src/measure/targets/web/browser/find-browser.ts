import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { MeasureError } from '../../../../core/errors.js';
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
    const path = [resolve(explicit), ...onPath([explicit])].find(isProgram);
    if (path) return { path };
    throw new MeasureError(
      `There is no browser at ${explicit}. Correct ${setting ? '--browser' : 'CHROME_PATH'}, or leave it out to have one found.`,
    );
  }
  const bundled = await bundledShell();
  if (bundled) return bundled;
  const path = installedCandidates().find(isProgram);
  if (path) return { path };
  // Puppeteer's download, like our own shell, is an x64 program built for glibc.
  if (process.platform === 'linux' && (process.arch !== 'x64' || existsSync('/etc/alpine-release'))) {
    throw new MeasureError(
      "No browser was found. Install your system's Chromium, as with `apt install chromium` or `apk add chromium`, or name a browser in --browser or CHROME_PATH.",
    );
  }
  throw new MeasureError(
    'No browser was found. Install Chrome, Chromium or Edge, or run `npx @puppeteer/browsers install chrome-headless-shell` ' +
      'and give the path that it prints as --browser or CHROME_PATH.',
  );
}

/** Puppeteer checks only that the path exists, and leaves the failure to spawn it uncaught. */
function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onPath(commands: string[]): string[] {
  const names = process.platform === 'win32' ? commands.flatMap((name) => [name, `${name}.exe`]) : commands;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name)));
}

function installedCandidates(): string[] {
  const windowsRoots = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((name) => process.env[name] ?? []);
  return [
    ...onPath(COMMANDS),
    ...MAC_APPS.map((name) => join('/Applications', `${name}.app`, 'Contents', 'MacOS', name)),
    ...WINDOWS_APPS.flatMap((parts) => windowsRoots.map((root) => join(root, ...parts))),
  ];
}
