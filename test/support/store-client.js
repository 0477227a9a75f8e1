// One of several processes that use a database at once. Arguments: the database, and `prune` or a writer's name.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { prune } from '../../dist/src/store/prune.js';
import { withStore } from '../../dist/src/store/store.js';
import { TelemetryStore } from '../../dist/src/store/telemetry.js';

const [path, name] = process.argv.slice(2);

async function write(runs) {
  for (const run of runs) {
    await withStore(path, (store) => {
      store.runs.save({ ...run, status: 'running' });
      run.iterations.forEach((iteration, position) => store.runs.addIteration(run.id, position, iteration));
      store.runs.save(run);
      store.baselines.set(name, [run]);
      // Old enough to be pruned, so that there is always something to delete and vacuum.
      store.atomically(() => store.runs.add({ ...run, id: `old-${run.id}`, createdAt: '2020-01-01T00:00:00Z' }));
      new TelemetryStore(store.db).save([{ fps: 60, timestamp: 0, screenName: name, appVersion: '', extra: {} }]);
    });
  }
}

async function keepPruning() {
  while (process.connected) {
    const { runs } = await withStore(path, (store) => prune(store, { days: 1, keep: 0 }));
    for (const id of runs) process.stdout.write(`${id}\n`);
    await nextTurn();
  }
}

process.once('message', (runs) => (name === 'prune' ? keepPruning() : write(runs).then(() => process.disconnect())));
process.send('ready');
