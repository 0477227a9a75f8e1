import { expect, it } from 'vitest';
import { cli } from '../support/cli.js';
import { every, gateSlow, listen, measure, page, record, site, TAPE } from './pages.js';

/** A page that says "all hold" when each of its checks, which run side by side, has come out true. */
const checking = (checks: string, body = '') =>
  page(
    `const near = (a, b, by = 40) => Math.abs(a - b) <= by;
    const timed = async (promise) => { const from = performance.now(); await promise; return performance.now() - from; };
    const eventOf = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve));
    setTimeout(async () => {
      const checks = Object.entries({ ${checks} });
      const results = await Promise.all(checks.map(([, check]) => Promise.race([check(), sleep(4000)]).catch(() => false)));
      const failed = checks.filter((_, index) => !results[index]).map(([name]) => name);
      out.textContent = failed.join(' ') || 'all hold';
    }, 1000);`,
    body,
  );
const ALL_HOLD = { steps: [{ wait: { seconds: 1 } }, { expect: { text: 'all hold' } }] };

it('has everything that tells the time agree with the virtual clock', async () => {
  const checks = `
    intl: () => new Intl.DateTimeFormat('sv').format() === new Date().toISOString().slice(0, 10),
    intlParts: () => new Intl.DateTimeFormat('en', { day: 'numeric' }).formatToParts()[0].value == new Date().getDate(),
    temporal: () => !globalThis.Temporal || near(Temporal.Now.instant().epochMilliseconds, Date.now()),
    origin: () => near(performance.timeOrigin + performance.now(), Date.now()),
    event: () => near(new Event('x').timeStamp, performance.now()),
    timeline: () => near(document.timeline.currentTime, performance.now()),
    mark: () => near(performance.mark('a').startTime, performance.now()),
    measure: async () => { performance.mark('b'); await sleep(500); return near(performance.measure('m', 'b').duration, 500); },
    file: () => near(new File([], 'a').lastModified, Date.now()),
    document: () => near(Date.parse(document.lastModified), Date.now(), 1000),
    frame: () => near(inner.contentWindow.Date.now(), Date.now()),
    weekCookie: () => { document.cookie = 'week=1; expires=' + new Date(Date.now() + 7 * 864e5).toUTCString(); return document.cookie.includes('week=1'); },
    shortCookie: async () => { document.cookie = 'short=1; max-age=1'; const had = document.cookie.includes('short'); await sleep(1100); return had && !document.cookie.includes('short'); },
    cookieStore: async () => { await cookieStore.set({ name: 's', value: '1', expires: Date.now() + 864e5 }); return cookieStore.get('s'); },
    abort: async () => near(await timed(eventOf(AbortSignal.timeout(700), 'abort')), 700),
    task: async () => near(await timed(scheduler.postTask(() => {}, { delay: 300 })), 300),
    startTime: async () => { const fade = out.animate({ opacity: [1, 0.5] }, 300); fade.startTime = performance.now(); return near(await timed(fade.finished), 300); },
    shadow: async () => near(await timed(host.attachShadow({ mode: 'closed' }).appendChild(document.createElement('hr')).animate({ opacity: [1, 0] }, 200).finished), 200),
    transition: async () => near(await timed(document.startViewTransition(() => (host.title = 'new')).finished), 600) && host.title === 'new',`;
  const body = `<style>::view-transition-old(root) { animation-duration: 0.6s }</style><div id="host"></div><iframe id="inner" srcdoc="a"></iframe>`;
  const folder = site(checking(checks, body), ALL_HOLD);
  expect((await measure(folder)).doubts).toEqual([]);
  await measure(folder, 'cpu');
});

it('does not let slow real answers use up a timeout', async () => {
  const { host } = await listen((_, response) => {
    setTimeout(() => response.writeHead(200, { 'access-control-allow-origin': '*' }).end('1'), 150);
  });
  const script = `Promise.all([1, 2, 3, 4].map((id) => fetch('http://${host}/' + id, { signal: AbortSignal.timeout(400) })))
    .then(() => (out.textContent = 'Loaded'), ({ name }) => (out.textContent = name));`;
  expect((await measure(site(page(script), { ready: { text: 'Loaded' } }))).doubts).toEqual([]);
});

it('speaks US English in pages and workers, whatever the host’s language', async () => {
  const files = {
    'index.html': page(`const shared = new SharedWorker('w.js');
      shared.port.onmessage = ({ data }) => (out.textContent = [navigator.language, (1234.5).toLocaleString(navigator.language), data].join(' '));`),
    'w.js': `onconnect = ({ ports }) => ports[0].postMessage(navigator.language + ' ' + new Date(0).getHours());`,
  };
  const folder = site(files, { ready: { text: 'en-US 1,234.5 en-US 0' } });
  for (const LANG of ['C.UTF-8', 'de_DE.UTF-8'])
    expect((await measure(folder, 'count', { LANG, LC_ALL: LANG, TZ: 'Asia/Tokyo' })).doubts).toEqual([]);
});

it('plays a tape at the time of its recording, in every pass', async () => {
  const { host, stop } = await listen((_, response) => {
    response.writeHead(200, { 'content-type': 'text/event-stream', 'access-control-allow-origin': '*' });
    every(50, response, () => response.write(`data: ${Date.now()}\n\n`));
  });
  const script = `new EventSource('http://${host}/trades').onmessage = ({ data }) => {
    const fresh = Math.abs(Date.now() - data) < 2000;
    out.textContent = (fresh ? 'fresh ' : 'old ') + data;
    if (fresh) work(slow ? 20000 : 100);
  };`;
  const folder = site(page(script), { ...TAPE, ready: { text: 'fresh' } });
  await record(folder, stop);
  expect(await gateSlow(folder)).toMatchObject({ code: 1, doubts: [] });
  await measure(folder, 'live,cpu');
});

it('waits for slow work in the browser, however quickly its idle frames pass', async () => {
  const checks = Object.entries({
    decoded: `new OfflineAudioContext(1, 1, 48000).decodeAudioData(wave())`,
    calledBack: `new Promise((done) => void new OfflineAudioContext(1, 1, 48000).decodeAudioData(wave(), done))`,
    refused: `new Promise((failed) => void new OfflineAudioContext(1, 1, 48000).decodeAudioData(new ArrayBuffer(9), null, failed).catch(() => {}))`,
    rendered: `new OfflineAudioContext(2, 5e6, 48000).startRendering()`,
    streamed: `new Response(new Blob([wave()]).stream()).arrayBuffer().then(({ byteLength }) => byteLength === 4e6 || sleep(999))`,
    empty: `new Blob([]).stream().getReader({ mode: 'byob' }).read(new Uint8Array(1))`,
    databases: `indexedDB.databases()`,
  }).map(([name, work]) => `${name}: async () => (await timed(${work})) < 70`);
  const wave = `<script>function wave() {
    const words = new Uint32Array(1e6);
    words.set([0x46464952, 4e6 - 8, 0x45564157, 0x20746d66, 16, 0x10001, 24000, 48000, 0x100002, 0x61746164, 4e6 - 44]);
    return words.buffer;
  }</script>`;
  expect((await measure(site(checking(checks.join(), wave), ALL_HOLD))).doubts).toEqual([]);
});

it('streams a large blob in pieces, so that work for each piece shows', async () => {
  const script = `setTimeout(async () => {
    let soFar = 0;
    for await (const { length } of new Blob([new Uint8Array(4e6)]).stream()) work((slow ? (soFar += length) : length) / 10);
  }, 200);`;
  expect(await gateSlow(site(page(script)))).toMatchObject({ code: 1, doubts: [] });
});

it('leaves a rejection unhandled that only a callback has heard of', async () => {
  const script = `new OfflineAudioContext(1, 1, 8000).decodeAudioData(new ArrayBuffer(8), () => {}, () => {});`;
  const { code, stderr } = await cli(site(page(script)), ['run', 's.json', '--pass', 'count']);
  expect(stderr).toContain('EncodingError');
  expect(code).toBe(3);
});

it('gives no counts when React’s tree could not be walked', async () => {
  const script = `const root = { current: { alternate: null, get child() { throw new Error('No tree'); } } };
    setTimeout(() => { try { __REACT_DEVTOOLS_GLOBAL_HOOK__.onCommitFiberRoot(1, root); } catch {} }, 200);`;
  const { code, stderr } = await cli(site(page(script)), ['run', 's.json', '--pass', 'count']);
  expect(stderr).toContain('renders could not be counted (Error: No tree)');
  expect(code).toBe(3);
});
