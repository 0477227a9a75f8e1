import Sqlite from 'better-sqlite3';
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../../test/support/cli.js';
import { countOf, runOf } from '../../test/support/runs.js';
import { workspace } from '../../test/support/workspace.js';
import { MeasureError, UsageError } from '../core/errors.js';
import { readStore, withStore, type Store } from './store.js';

const PAGE_BYTES = 4096;
const bulky = (id: string) => runOf([countOf({ [randomBytes(100_000).toString('hex')]: 1 })], { id });
const small = runOf([countOf({ work: 1 })], { id: 'small' });
const pathOf = (bytes?: Uint8Array) => join(workspace(bytes && { 'runs.db': bytes }), 'runs.db');
const write = (store: Store) => store.runs.add(runOf([]));
const failureOf = (work: Promise<unknown>) => work.then(expect.unreachable, (error: Error) => error);

/** A database whose middle is the samples of one run. */
let whole: Buffer;
beforeAll(async () => {
  const path = pathOf();
  await withStore(path, (store) => [small, bulky('bulky')].forEach((run) => store.runs.add(run)));
  whole = readFileSync(path);
});

function changed(sql: string, bytes?: Uint8Array): Buffer {
  const path = pathOf(bytes);
  new Sqlite(path).exec(sql).close();
  return readFileSync(path);
}

function overwritten(offset: number, length: number): Buffer {
  const middle = Math.floor(whole.length / PAGE_BYTES / 2) * PAGE_BYTES + offset;
  return Buffer.from(whole).fill(0x55, middle, middle + length);
}

it.each([
  ['garbage', 'damaged', () => Buffer.from('not a database, '.repeat(100))],
  ['cut to a few bytes', 'damaged', () => whole.subarray(0, 50)],
  ['cut in half', 'damaged', () => whole.subarray(0, whole.length / 2)],
  ['damaged in the middle', 'damaged', () => overwritten(0, PAGE_BYTES)],
  ["another program's", "another program's", () => changed('CREATE TABLE theirs (id)')],
  ['from a newer version', 'newer cv-bench (format 4)', () => changed('PRAGMA user_version = 4', whole)],
])('a file that is %s is refused, and left as it was', async (_, words, make) => {
  const bytes = make();
  const path = pathOf(bytes);
  for (const use of [() => withStore(path, write), () => readStore(path, (store) => store.find('bulky'))]) {
    const error = await failureOf(use());
    expect(error).toBeInstanceOf(UsageError);
    expect(error.message).toContain(words);
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(readdirSync(dirname(path))).toEqual(['runs.db']);
  }
});

it('leaves the log of a newer version that was killed out of the file', async () => {
  const source = pathOf(whole);
  const newer = new Sqlite(source).exec('PRAGMA user_version = 4');
  const [path, log] = [pathOf(whole), readFileSync(`${source}-wal`)];
  newer.close();
  writeFileSync(`${path}-wal`, log);
  await expect(withStore(path, write)).rejects.toThrow('newer cv-bench');
  expect([readFileSync(path).equals(whole), readFileSync(`${path}-wal`).equals(log)]).toEqual([true, true]);
});

it.each([
  ['samples', () => overwritten(100, 8)],
  ['header', () => changed(`UPDATE runs SET header = '{"id":' WHERE id = 'bulky'`, whole)],
])('damage to a run’s %s, which SQLite cannot see, spoils that run alone', async (_, make) => {
  const path = pathOf(make());
  await expect(readStore(path, (store) => store.find('bulky'))).rejects.toThrow('is damaged');
  expect(await readStore(path, (store) => store.find('small'))).toEqual([small]);
});

it('reading where there is no database makes none', async () => {
  const path = pathOf();
  await expect(readStore(path, (store) => store.find())).rejects.toThrow('holds no runs yet');
  expect(existsSync(path)).toBe(false);
});

it('names a full disk, and keeps the earlier runs and no part of the new one', async () => {
  const path = pathOf(whole);
  const error = await failureOf(
    withStore(path, (store) => {
      // SQLite fails at this limit as it does when the disk is full.
      store.db.pragma(`max_page_count = ${whole.length / PAGE_BYTES}`);
      store.atomically(() => store.runs.add(bulky('new')));
    }),
  );
  expect(error).toBeInstanceOf(MeasureError);
  expect(error.message).toContain('the disk is full');
  expect(await withStore(path, ({ runs }) => runs.all().map(({ id }) => id))).toEqual(['small', 'bulky']);
});

it('names a lock that is never released, which holds up no reader', async () => {
  const path = pathOf(whole);
  const other = new Sqlite(path).exec('BEGIN IMMEDIATE');
  onTestFinished(() => void other.close());
  const impatient = (store: Store) => [store.db.pragma('busy_timeout = 1'), write(store)];
  await expect(withStore(path, impatient)).rejects.toThrow(`Another program keeps ${path} locked`);
  expect(await readStore(path, (store) => store.find('small'))).toEqual([small]);
});

it('names a place that cannot hold a database or a trace', async () => {
  const folder = workspace({ traces: 'a file' });
  await expect(withStore(folder, write)).rejects.toThrow('name a file in a writable folder');
  await expect(withStore(join(folder, 'traces', 'runs.db'), write)).rejects.toThrow('name a file in a writable folder');
  const saveTrace = (store: Store) => store.saveTrace('a.json.gz', Buffer.of(1));
  await expect(withStore(join(folder, 'runs.db'), saveTrace)).rejects.toThrow(MeasureError);
});

it('refuses a read-only file before any work is done, and still reads it', () => {
  const path = pathOf(whole);
  chmodSync(dirname(path), 0o755);
  chmodSync(path, 0o444);
  const script = `
    const { readStore, withStore } = await import(process.argv[1]);
    await readStore(process.argv[2], () => 'SQLite is loaded');
    // Permissions do not bind root.
    if (process.getuid?.() === 0) process.setuid(65534);
    console.log(await withStore(process.argv[2], () => 'opened').catch((error) => error.message));
    console.log(await readStore(process.argv[2], (store) => store.find('small')[0].status));`;
  const store = pathToFileURL(join(ROOT, 'dist', 'src', 'store', 'store.js')).href;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script, store, path], {
    encoding: 'utf8',
  });
  expect(printed).toMatch(/is read-only .*\ncomplete\n$/);
  expect(readdirSync(dirname(path))).toEqual(['runs.db']);
});
