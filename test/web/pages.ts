import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import { cli } from '../support/cli.js';
import { warm } from '../support/warm.js';
import { workspace } from '../support/workspace.js';

/** A page whose script has `out` to write to, `slow` for the variant of that name, and `work` to spend calls on. */
export const page = (script: string, body = '') => `<!doctype html><meta charset="utf-8"><p id="out">waiting</p>${body}
<script>
const slow = location.search.includes('slow');
function step(value) { return value + 1; }
function work(calls) { for (let done = 0; done < calls; ) done = step(done); }
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
${script}
</script>`;

/** A project with these files in `site`, and a scenario `s.json`. */
export function site(files: string | Record<string, string>, scenario: object = {}) {
  const named = Object.entries(typeof files === 'string' ? { 'index.html': files } : files);
  return workspace({
    ...Object.fromEntries(named.map(([name, text]) => [`site/${name}`, text])),
    's.json': {
      name: 's',
      app: { dir: 'site', variants: { slow: { query: { slow: '1' } } } },
      // These pages do too little for the usual floor.
      thresholds: { 'estimated-cpu': {} },
      warmUpSeconds: 0.1,
      timeoutSeconds: 8,
      steps: [{ wait: { seconds: 0.5 } }],
      ...scenario,
    },
  });
}

const OF_ANY_PLAIN_PAGE = ['no-react', 'no-source-maps', 'feed-lagged'];
const doubtsOf = ({ caveats }) => caveats.filter(({ code }) => !OF_ANY_PLAIN_PAGE.includes(code));

/** Runs the scenario, which must succeed, and gives its values by metric and its caveats. */
export async function measure(folder: string, passes = 'count', env?: Record<string, string>) {
  const iterations = passes === 'count' ? [] : ['--iterations', '1'];
  const args = ['run', 's.json', '--pass', passes, ...iterations, '--json'];
  const { code, json, stderr } = await (env ? cli(folder, args, env) : warm(folder, args));
  expect(code, `${json?.runs[0].failure}\n${stderr}`).toBe(0);
  const [run] = json.runs;
  const values = Object.entries<{ value: number }>(run.metrics).map(([id, { value }]) => [id, value]);
  return { values: Object.fromEntries(values), doubts: doubtsOf(run) };
}

const TWICE = ['--iterations', '2'];

/** Gates the slow variant against the usual one, by counts. */
export async function gateSlow(folder: string) {
  const sides = ['--base', 'variant:default', '--head', 'variant:slow'];
  const { code, json, stderr } = await warm(folder, [
    'gate',
    's.json',
    ...sides,
    '--pass',
    'count',
    ...TWICE,
    '--json',
  ]);
  const [comparison] = json?.comparisons ?? [];
  return { code, stderr, ...comparison, doubts: comparison && doubtsOf(comparison) };
}

/** Listens on loopback until `stop`, or the end of the test. */
export async function listen(server: Server | RequestListener) {
  const http = typeof server === 'function' ? createServer(server) : server;
  const sockets = new Set<{ destroy(): void }>();
  http.on('connection', (socket) => sockets.add(socket));
  await once(http.listen(0, '127.0.0.1'), 'listening');
  const stop = () => {
    http.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(stop);
  return { host: `127.0.0.1:${http.address()!['port']}`, stop };
}

/** Sends at a steady pace, a bounded number of times, until the stream closes. */
export function every(
  ms: number,
  stream: { on(event: string, stop: () => void): unknown },
  send: (count: number) => void,
) {
  let count = 0;
  const timer = setInterval(() => (count < 1000 ? send(++count) : clearInterval(timer)), ms);
  for (const event of ['close', 'disconnect']) stream.on(event, () => clearInterval(timer));
}

export async function record(folder: string, stop: () => void) {
  const { code, json, stderr } = await cli(folder, ['record', 's.json', '--json']).finally(stop);
  expect(code, stderr).toBe(0);
  return json;
}

export const TAPE = { tape: { file: 's.tape.json' } };
