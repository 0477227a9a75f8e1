import { expect, it } from 'vitest';
import { cli, writeFiles } from '../support/cli.js';
import { every, gateSlow, listen, measure, page, record, site, TAPE } from './pages.js';

const FEED = { feed: { coins: 5, flushHz: 20 }, steps: [{ wait: { seconds: 1 } }] };
const CRUNCH = `function mix(value) { return (value * 31 + 7) % 1000; }
function crunch(times) { let value = 1; while (times--) value = mix(value); return value; }`;
const listening = (post: string) => `${CRUNCH}
function listen({ host, slow }) {
  new WebSocket('ws://' + host + '/ws/prices').onmessage = ({ data }) => ${post}([crunch(slow ? 200000 : 100), Date.now(), data.length]);
}`;
const connect = (to: string) =>
  `const port = ${to}; port.onmessage = ({ data }) => (out.textContent = data); port.postMessage({ host: location.host, slow });`;
const DEDICATED = `${listening('postMessage')} onmessage = ({ data }) => listen(data);`;

const KINDS: Record<string, Record<string, string>> = {
  classic: {
    'index.html': page(connect(`new Worker('w.js')`)),
    // It imports from a handler too, while the replay is waiting for it.
    'w.js': `importScripts('body.js'); addEventListener('message', () => importScripts('late.js'));`,
    'late.js': '',
    'body.js': DEDICATED,
  },
  module: {
    'index.html': page(connect(`new Worker('w.js', { type: 'module' })`)),
    'w.js': `import './body.js';`,
    'body.js': DEDICATED,
  },
  blob: { 'index.html': page(connect(`new Worker(URL.createObjectURL(new Blob([${JSON.stringify(DEDICATED)}])))`)) },
  shared: {
    'index.html': page(connect(`new SharedWorker('w.js').port`)),
    'w.js': `let port; ${listening('port.postMessage')} onconnect = ({ ports }) => ((port = ports[0]).onmessage = ({ data }) => listen(data));`,
  },
  nested: {
    'index.html': page(connect(`new Worker('outer.js')`)),
    'outer.js': `const inner = new Worker('w.js'); onmessage = ({ data }) => inner.postMessage(data); inner.onmessage = ({ data }) => postMessage(data);`,
    'w.js': DEDICATED,
  },
};

it.each(Object.keys(KINDS))('feeds a %s worker, and counts its work apart from the page’s', async (kind) => {
  const { code, metrics, causes, doubts, stderr } = await gateSlow(site(KINDS[kind]!, FEED));
  expect(code, stderr).toBe(1);
  expect(metrics['worker-estimated-cpu']).toMatchObject({ verdict: 'regressed', exact: true });
  expect(metrics['js-calls']).toMatchObject({ change: 0, exact: true });
  expect(metrics['js-calls'].base).toBeOneOf([20, 21]);
  expect(causes[0].name).toMatch(/mix|crunch/);
  expect(doubts).toEqual([]);
});

it('times a worker, and sees its socket in the live pass', async () => {
  const folder = site(KINDS.shared!, FEED);
  const { values } = await measure(folder, 'live,cpu');
  expect(values['client-message-rate']).toBeGreaterThan(0);
  expect(values['worker-time']).toBeGreaterThan(0);
});

it('passes work that only moves to a worker, and fails a new worker that adds some', async () => {
  const files = (inWorker: number, onMain: number) => ({
    'index.html': page(`${CRUNCH} if (slow) new Worker('w.js');
      setInterval(() => (out.textContent = crunch(slow ? ${onMain} : 50000) + Date.now()), 100);`),
    'w.js': `${CRUNCH} setInterval(() => crunch(${inWorker}), 100);`,
  });
  expect(await gateSlow(site(files(50000, 1)))).toMatchObject({ code: 0 });
  expect(await gateSlow(site(files(50000, 50000)))).toMatchObject({ code: 1 });
});

it('delivers workers’ messages in the order in which they were made, over transferred ports too, and counts one that ended', async () => {
  const files = {
    'index.html': page(
      `const heard = [];
      const hear = ({ data }) => (out.textContent = (heard.push(data), heard.join('') + '.'));
      go.onclick = () => {
        for (const [name, calls] of [['a', 300000], ['b', 1], ['c', 1]]) {
          const worker = new Worker('w.js');
          const { port1, port2 } = new MessageChannel();
          port1.onmessage = (event) => (hear(event), worker.terminate());
          worker.postMessage({ name, calls }, [port2]);
        }
      };`,
      '<button id="go">Go</button>',
    ),
    'w.js': `${CRUNCH} onmessage = ({ data, ports }) => setTimeout(() => (crunch(data.calls), ports[0].postMessage(data.name)), 200);`,
  };
  const { values, doubts } = await measure(
    site(files, { steps: [{ tap: { text: 'Go' } }, { expect: { text: 'abc.' } }] }),
  );
  expect(values['worker-calls']).toBeGreaterThan(300000);
  expect([values['dom-mutations'], doubts]).toEqual([3, []]);
});

it('delivers a port’s message once, however and whenever its listener was added', async () => {
  const ways = `const channelTo = (send, hear) => {
    const ways = [
      (port) => (port.onmessage = hear),
      (port) => (port.addEventListener('message', hear), port.start()),
      (port) => (port.addEventListener('message', hear, true), port.start()),
    ];
    for (const listen of ways) for (const early of [true, false]) {
      const { port1, port2 } = new MessageChannel();
      if (early) listen(port1);
      send(port2);
      if (!early) listen(port1);
    }
  };`;
  const files = {
    'index.html': page(`${ways}
      const worker = new Worker('w.js');
      let [here, there] = [0, 0];
      worker.onmessage = ({ data, ports: [port] }) => (port ? port.postMessage(1) : (there = data));
      channelTo((port) => worker.postMessage(0, [port]), () => here++);
      setTimeout(() => (out.textContent = 'heard ' + here + ' and ' + there + '.'), 300);`),
    'w.js': `${ways}
      let heard = 0;
      onmessage = ({ ports: [port] }) => port.postMessage(1);
      channelTo((port) => postMessage(0, [port]), () => postMessage(++heard));`,
  };
  const { doubts } = await measure(site(files, { steps: [{ expect: { text: 'heard 6 and 6.' } }] }));
  expect(doubts).toEqual([]);
});

it('fails on a worker’s uncaught error', async () => {
  const files = {
    'index.html': page(`new Worker('w.js');`),
    'w.js': `setTimeout(() => { throw new Error('No book'); }, 300);`,
  };
  const { code, stdout, stderr } = await cli(site(files), ['run', 's.json', '--pass', 'count']);
  expect([code, stdout + stderr]).toEqual([3, expect.stringContaining('No book')]);
});

it('records and replays what a worker fetches and hears', async () => {
  const { host, stop } = await listen((request, response) => {
    response.writeHead(200, {
      'access-control-allow-origin': '*',
      'content-type': request.url === '/pair' ? 'text/plain' : 'text/event-stream',
    });
    if (request.url === '/pair') response.end('BTC');
    else every(50, response, (count) => response.write(`data: ${count}\n\n`));
  });
  const files = {
    'index.html': page(`new Worker('w.js').onmessage = ({ data }) => (out.textContent = data);`),
    'w.js': `fetch('http://${host}/pair').then((answer) => answer.text()).then((pair) => {
      new EventSource('http://${host}/ticks').onmessage = ({ data }) => postMessage(pair + ' ' + data); });`,
  };
  const folder = site(files, { ...TAPE, ready: { text: 'BTC' } });
  expect(await record(folder, stop)).toMatchObject({ requests: 1, streams: 1 });
  expect((await measure(folder)).doubts).toEqual([]);
  await measure(folder, 'live');
});

const CLAIMS = `oninstall = () => skipWaiting(); onactivate = (event) => event.waitUntil(clients.claim());`;
const whenControlled = (then: string) =>
  page(`navigator.serviceWorker.register('sw.js'); navigator.serviceWorker.oncontrollerchange = () => { ${then} };`);

it('keeps a service worker’s answers in every pass', async () => {
  const files = {
    'index.html': whenControlled(`setInterval(async () => {
      out.textContent = 'mocked ' + (await (await fetch('/quote')).json());
      work(slow ? 20000 : 100);
    }, 100);`),
    'sw.js': `${CLAIMS} let price = 0; onfetch = (event) => event.request.url.endsWith('/quote') && event.respondWith(Response.json(++price));`,
  };
  const folder = site(files, { ready: { text: 'mocked' } });
  expect(await gateSlow(folder)).toMatchObject({ code: 1, doubts: [] });
  await measure(folder, 'live,cpu');
});

it('does not let a service worker go round a tape', async () => {
  const files = {
    'index.html': whenControlled(
      `fetch('/quote.txt').then((answer) => answer.text()).then((text) => (out.textContent = text));`,
    ),
    'sw.js': `${CLAIMS} onfetch = (event) => event.respondWith(fetch(event.request));`,
    'quote.txt': 'Price of then',
  };
  const folder = site(files, { ...TAPE, ready: { text: 'Price of then' } });
  expect(await record(folder, () => {})).toMatchObject({ requests: 1 });
  writeFiles(folder, { 'site/quote.txt': 'Price of now' });
  expect((await measure(folder)).doubts).toEqual([]);
  await measure(folder, 'live,cpu');
});

it('makes several round trips to a worker in one frame', async () => {
  const files = {
    'index.html': page(
      `const worker = new Worker('w.js');
      go.onclick = async () => {
        for (let call = 0; call < 100; call++) await new Promise((resolve) => { worker.onmessage = resolve; worker.postMessage(call); });
        out.textContent = 'ended';
      };`,
      '<button id="go">Go</button>',
    ),
    'w.js': `onmessage = ({ data }) => postMessage(data);`,
  };
  const { values, doubts } = await measure(
    site(files, { steps: [{ tap: { text: 'Go' } }, { wait: { seconds: 0.4 } }] }),
  );
  expect([values['dom-mutations'], doubts]).toEqual([1, []]);
});
