import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FakePeer } from '../server/peer.fixture.js';
import { createSource, tapeEpochMs } from '../src/measure/targets/feed/source.js';
import { withStore } from '../src/store/store.js';
import { cli, ROOT } from './support/cli.js';
import { workspace } from './support/workspace.js';

const [BASE, HEAD] = ['2b3f7089df', '36c9849233'];

function copy() {
  const folder = workspace();
  cpSync(join(ROOT, 'test', 'fixtures', 'format-2'), folder, { recursive: true });
  return folder;
}

it('a database of format 2 gives the figures, the harm and the changed lines of its gate', async () => {
  const { code, json } = await cli(copy(), ['compare', BASE, HEAD, '--db', 'runs.db', '--json']);
  expect(code).toBe(1);
  const [{ metrics, harms, causes }] = json.comparisons;
  expect(metrics).toMatchObject({
    'cpu-time': { base: expect.closeTo(15.89), head: expect.closeTo(22.37) },
    'render-count': { base: 6, head: 1206 },
    'stream-delay': { base: 0, head: 0 },
  });
  expect(harms).toEqual([{ kind: 'leak', message: expect.stringMatching(/384 kB.* in seen/) }]);
  expect(causes.slice(0, 2)).toMatchObject([
    { file: 'src/main.jsx', line: 11, hunk: expect.stringContaining('seen.push') },
    { file: 'src/main.jsx', line: 18, name: 'Row' },
  ]);
});

it('an export of format 2 holds all that the database does', async () => {
  const folder = copy();
  const runsIn = (db: string) => withStore(join(folder, db), ({ runs }) => [BASE, HEAD].map((id) => runs.get(id)));
  expect((await cli(folder, ['import', 'export.json.gz', '--db', 'new.db'])).code).toBe(0);
  const stored = await runsIn('runs.db');
  expect(stored.map((run) => run!.iterations.length)).toEqual([5, 6]);
  expect(await runsIn('new.db')).toEqual(stored);
});

it('a tape of format 2 keeps its date, the pieces of a streamed answer, and the ids that its client chose', async () => {
  const traffic = { tape: { file: join(copy(), 'chat.tape.json'), speed: 1 } };
  const source = createSource(traffic, 'http://app.test', 0);
  expect(new Date(tapeEpochMs(traffic)!).toISOString()).toBe('2026-03-02T09:00:00.000Z');
  const reply = source.respond({ method: 'POST', url: new URL('http://app.test/chat'), body: '{"id":8}' });
  expect(reply?.pace).toMatchObject({
    waitMs: 50,
    chunks: [
      [10, 2],
      [110, 4],
    ],
  });

  const peer = new FakePeer(source, 'wss://stream.example.com/');
  peer.connection!.receive('{"type":"subscribe","id":9}');
  source.advanceTo(1000);
  expect(peer.messages).toEqual(['{"id":9,"price":1}']);
});
