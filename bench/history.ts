// npx jiti bench/history.ts [--runs 10000] [--repeats 5] [--db FILE]
// Gates one real regression, stores it again as many commits, and times the commands that read the database.
// With --db, the latest gate in that database is used in place of a new one.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { seededRandom } from '../server/random.js';
import { summarise } from '../src/analyse/metrics/summary.js';
import { median } from '../src/analyse/stats/describe.js';
import { headerOf, type Run } from '../src/core/run/run.js';
import { packageFile } from '../src/core/system/package-files.js';
import { withStore, type Store } from '../src/store/store.js';

const options = { runs: { type: 'string' }, repeats: { type: 'string' }, db: { type: 'string' } } as const;
const { runs, repeats, db } = z
  .object({
    runs: z.coerce.number().int().min(10).max(100_000).default(10_000),
    repeats: z.coerce.number().int().min(1).max(50).default(5),
    db: z.string().optional(),
  })
  .parse(parseArgs({ options }).values);

const folder = mkdtempSync(join(tmpdir(), 'cv-bench-history-'));

/** Runs the real command, and gives its wall time in seconds. */
function cvBench(...args: string[]): number {
  const began = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [packageFile('bin', 'cv-bench.js'), ...args], {
    cwd: folder,
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && status !== 1) throw new Error(`cv-bench ${args.join(' ')} exited with ${status}:\n${stderr}`);
  return (performance.now() - began) / 1000;
}

function realGate(): Promise<[base: Run, head: Run]> {
  const path = db === undefined ? join(folder, 'gate', 'runs.db') : resolve(db);
  if (db === undefined)
    cvBench('gate', 'markets-scroll', '--base', 'variant:default', '--head', 'variant:inline-props', '--db', path);
  return withStore(path, (store) => {
    const [head] = store.find();
    const [base] = head ? store.find(store.runs.partnerOf(head)?.id) : [];
    if (!head || !base || base.id === head.id) throw new Error(`The latest command in ${path} was not a gate.`);
    return [base, head];
  });
}

/** One trend, the hardest case: every metric, timings with 3% noise, and a step of 10% every thousand commits. */
function addCommits(store: Store, model: Run): void {
  const random = seededRandom(1);
  const [header, { metrics }] = [headerOf(model), summarise(model)];
  const insert = store.db.prepare(
    `INSERT INTO runs (id, batch, scenario, target, role, status, created_at, header, summary)
     VALUES (:id, :id, :scenario, :target, 'head', 'complete', :createdAt, :header, :summary)`,
  );
  for (let index = 0; index < runs; index++) {
    const commit = createHash('sha1').update(String(index)).digest('hex');
    const [id, createdAt] = [commit.slice(0, 10), new Date(Date.UTC(2020, 0, 1, index)).toISOString()];
    const git = { commit, committedAt: createdAt, subject: `Commit ${index}`, branch: 'main', dirty: false };
    const provenance = { ...header.provenance, git };
    const level = 1.1 ** Math.floor(index / 1000);
    const summary = Object.entries(metrics).map(([name, metric]) => {
      const value = metric.value * level;
      return [name, { ...metric, value: metric.exact ? Math.round(value) : value * (0.95 + 0.1 * random()) }];
    });
    insert.run({
      id,
      createdAt,
      scenario: header.scenario,
      target: header.target,
      header: JSON.stringify({ ...header, id, batch: id, pairing: undefined, role: 'head', createdAt, provenance }),
      summary: JSON.stringify(Object.fromEntries(summary)),
    });
  }
}

try {
  const [base, head] = await realGate();
  await withStore(join(folder, '.cv-bench', 'runs.db'), (store) => {
    store.db.transaction(addCommits)(store, base);
    for (const run of [base, head]) {
      store.runs.save(run);
      run.iterations.forEach((iteration, position) => store.runs.addIteration(run.id, position, iteration));
    }
  });
  console.log(`${runs} stored runs · ${cpus()[0]?.model}, ${cpus().length} cores · Node ${process.version}`);
  for (const args of [['history'], ['history', '--json'], ['compare', base.id, head.id, '--out', 'report.html']]) {
    const seconds = Array.from({ length: repeats }, () => cvBench(...args));
    const name = args[0] === 'compare' ? 'compare' : args.join(' ');
    console.log(`${name.padEnd(15)} ${median(seconds).toFixed(2)} s (the median of ${repeats})`);
  }
  // The traces were not copied, so the report has none.
  console.log(
    `${'report'.padEnd(15)} ${Math.round(statSync(join(folder, 'report.html')).size / 1000)} kB without its trace`,
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
