// Every adb command is a process of its own, so the stand-in phone keeps its state in files.
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const fileOf = (name) => join(process.env.STAND_IN_PHONE, name);

export const has = (name) => existsSync(fileOf(name));
export const read = (name) => (has(name) ? JSON.parse(readFileSync(fileOf(name), 'utf8')) : undefined);
export const write = (name, value) => writeFileSync(fileOf(name), JSON.stringify(value));
export const remove = (name) => rmSync(fileOf(name), { force: true });
export const log = (line) => appendFileSync(fileOf('log'), `${line}\n`);

/** What `input` has typed since the last call. A key's file is empty while it is being written. */
export const takeKeys = () =>
  readdirSync(fileOf('.'))
    .filter((name) => name.startsWith('key-') && statSync(fileOf(name)).size > 0)
    .sort()
    .map((name) => [read(name), remove(name)][0]);

/** A stand-in APK is JSON: `{name, bundle}` for an app, with any faults it is to have, and `{name, target}` for a test. */
export const packages = () =>
  readdirSync(fileOf('.'))
    .filter((name) => name.startsWith('package-'))
    .map(read);
