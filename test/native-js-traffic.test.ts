import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { cli, writeFiles } from './support/cli.js';
import { caseScenario, runCase } from './support/native-cases.js';
import { workspace } from './support/workspace.js';

const sees = (text: string) => ({ expect: { text } });
const messagesOf = ({ runs }: { runs: { caveats: { message: string }[] }[] }) =>
  runs[0]!.caveats.map(({ message }) => message);

async function quoteServer() {
  const server = createServer((_, response) => void setTimeout(() => response.end('rates'), 400));
  new WebSocketServer({ server }).on('connection', (socket) =>
    socket.once('message', () => {
      for (const count of [1, 2, 3]) setTimeout(() => socket.send(`${socket.protocol} ${count}`), count * 100);
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => void server.close();
  onTestFinished(stop);
  return { host: `127.0.0.1:${(server.address() as AddressInfo).port}`, stop };
}

it("routes the app's own socket to the feed, redirects its requests, and says which went to the network", async () => {
  const { host } = await quoteServer();
  const { code, stderr, json } = await runCase('Quotes', {
    query: { host: '127.0.0.1:9' },
    native: { redirects: { 'http://127.0.0.1': 'http://127.0.0.1:7', 'http://127.0.0.1:9/': `http://${host}` } },
    feed: { route: 'ws://*/quotes' },
    steps: [{ wait: { seconds: 1 } }, sees('desk rates at once; last {')],
  });
  expect(code, stderr).toBe(0);
  expect(messagesOf(json)).toContainEqual(
    expect.stringContaining(
      `went to the network, so the results change when their responses do: GET http://${host}/desk.`,
    ),
  );
});

it('records a tape, and plays it at its pace with the server gone', async () => {
  const { host, stop } = await quoteServer();
  const scenario = caseScenario('Quotes', {
    query: { host },
    warmUpSeconds: 0,
    steps: [sees('desk rates slowly; last quotes.v1 3')],
  });
  const folder = workspace({ 'case.json': scenario });
  const recorded = await cli(folder, ['record', 'case.json', '--json']);
  expect(recorded.json, recorded.stderr).toMatchObject({ requests: 1, streams: 1, frames: 4, skipped: [] });
  expect(readFileSync(join(folder, 'case.tape.json'), 'utf8')).not.toContain('hidden');
  stop();

  writeFiles(folder, { 'case.json': { ...scenario, tape: { file: 'case.tape.json' } } });
  const { code, stderr, json } = await cli(folder, ['run', 'case.json', '--json']);
  expect(code, stderr).toBe(0);
  expect(json.runs[0].metrics['js-calls'].exact).toBe(true);
  expect(messagesOf(json).join()).not.toMatch(/network|tape/);
});
