import { randomBytes } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { gateTicker } from '../support/ticker-gate.js';
import { warm } from '../support/warm.js';
import { workspace } from '../support/workspace.js';

const SERVER = `
const pages = { '/': require('node:fs').readFileSync('index.html') };
require('node:http')
  .createServer(({ url }, response) => {
    if (url === '/streamed') response.writeHead(200, { 'content-type': 'text/x-component' }).write('The shell');
    setTimeout(() => response.end(pages[url] ?? 'Customers'), /slow|streamed/.test(url) ? 400 : 0);
  })
  .listen(process.env.PORT, '127.0.0.1');`;

/** Gives each wait of a page by its key, in milliseconds. */
async function waitsOf(page: string, scenario: object, files = {}, pass = 'count') {
  const folder = workspace({
    'index.html': `<!doctype html>${page}`,
    's.json': { name: 's', app: { dir: '.' }, warmUpSeconds: 0.1, ...scenario },
    ...files,
  });
  const { code, stderr, json } = await warm(folder, ['run', 's.json', '--pass', pass, '--iterations', '1', '--json']);
  expect(code, stderr).toBe(0);
  const [{ waits, metrics }] = json.runs;
  const all = [...Object.entries(metrics), ...waits.map((wait) => [`${wait.id}@${wait.step}`, wait])];
  return Object.fromEntries(all.map(([key, { value }]) => [key, value]));
}

const SPIN = 'const spin = (ms) => { for (const end = performance.now() + ms; performance.now() < end; ); };';
const show = (id: string) => `document.body.insertAdjacentHTML('beforeend', '<p data-testid=${id}>${id}</p>')`;
const noise = (bytes: number) => randomBytes(bytes).toString('base64');

describe('a response', () => {
  it.each(['count', 'cpu'])(
    'has the handler and its animation callback, and no timer, in the %s pass',
    async (pass) => {
      const page = `<button>Go</button><select><option>a<option>b</select><script>${SPIN}
      document.querySelector('button').onclick = () => { spin(100); requestAnimationFrame(() => spin(200)); setTimeout(() => spin(2000), 500); };
      document.querySelector('select').onchange = () => { window.sum = 0; for (let n = 0; n < 2e7; n++) sum += n % 7; };</script>`;
      const steps = [
        { select: { selector: 'select', option: 'b' } },
        { tap: { text: 'Go' } },
        { wait: { seconds: 0.6 } },
      ];
      const waits = await waitsOf(page, { steps }, {}, pass);
      expect(waits['response-time@tap Go']).toBeGreaterThan(300);
      expect(waits['response-time@tap Go']).toBeLessThan(1000);
      expect(waits['response-time@select select']).toBeGreaterThan(15);
    },
  );

  it('is counted without looking like a hang, however many built-ins it calls', async () => {
    const page = `<button onclick="for (let n = 0; n < 1e6; n++) JSON.stringify(n); ${show('done')}">Go</button>`;
    const waits = await waitsOf(page, { steps: [{ tap: { text: 'Go' } }], timeoutSeconds: 8 });
    expect(waits['json-bytes']).toBe(5_888_890);
  });
});

it('times content through a pause, a real server and a disabled button, and has the browser’s own figures beside it', async () => {
  const page = `<button id=a>Timer</button><button id=b>Server</button><button id=c disabled>Last</button><script>
    a.onclick = () => setTimeout(() => ${show('late')}, 300);
    b.onclick = () => fetch('/slow').then(() => (c.disabled = false));</script>`;
  const steps = [
    { tap: { text: 'Timer' } },
    { wait: { seconds: 1 } },
    { expect: { testId: 'late' } },
    { tap: { text: 'Server' } },
    { tap: { text: 'Last' } },
  ];
  const waits = await waitsOf(
    page,
    { app: { start: 'node server.cjs' }, steps },
    { 'server.cjs': SERVER },
    'count,live',
  );
  expect(Math.round(waits['content-time@tap Timer'] / 50)).toBe(6);
  expect(waits['content-time@tap Server']).toBeGreaterThan(440);
  expect(waits).toMatchObject({
    requests: 1,
    inp: expect.any(Number),
    lcp: expect.any(Number),
    cls: expect.any(Number),
  });
});

it('waits for the end of data that a server streams, as for a slow server component', async () => {
  const page = `<button id=a>Open</button><script>
    a.onclick = () => fetch('/streamed').then((answer) => answer.text()).then(() => ${show('late')});</script>`;
  const steps = [{ tap: { text: 'Open' } }, { expect: { testId: 'late' } }];
  const waits = await waitsOf(page, { app: { start: 'node server.cjs' }, steps }, { 'server.cjs': SERVER });
  expect(waits['content-time@tap Open']).toBeGreaterThan(430);
});

it('counts the time for which the next button is disabled, through the warm-up and a pause', async () => {
  const page = `<h1>Shop</h1><button id=a disabled>First</button><button id=b disabled>Second</button><script>
    setTimeout(() => (a.disabled = false), 400);
    a.onclick = () => setTimeout(() => (b.disabled = false), 300);</script>`;
  const steps = [{ tap: { text: 'First' } }, { wait: { seconds: 0.5 } }, { tap: { text: 'Second' } }];
  const waits = await waitsOf(page, { ready: { text: 'Shop' }, warmUpSeconds: 0.5, steps });
  expect(Math.round(waits['content-time@tap First'] / 50)).toBe(6);
  expect(waits['content-time@undefined']).toBeGreaterThan(400);
});

it('loads through setup without its pauses, with gzipped bytes and the first screen’s picture, and no prefetch', async () => {
  const page = `<button onclick="import('./app.js')">Sign in</button>`;
  const files = {
    'app.js': `setTimeout(() => { ${show('home')}; new Image().src = 'hero.svg'; import('./later.js'); }); // ${'a'.repeat(1e6)}`,
    'hero.svg': `<svg xmlns="http://www.w3.org/2000/svg"><!-- ${noise(250_000)} --></svg>`,
    'later.js': `// ${noise(1e6)}`,
  };
  const setup = [{ wait: { seconds: 3 } }, { tap: { text: 'Sign in' } }];
  const waits = await waitsOf(page, { setup, ready: { testId: 'home' }, steps: [{ wait: { seconds: 0.1 } }] }, files);
  expect(Math.round(waits['load-bytes'] / 10_000)).toBe(25);
  // Three round trips, 200 ms of bytes, and the parsing of a megabyte.
  expect(Math.round(waits['load-time'] / 50)).toBe(7);
});

it('waits through the warm-up and through pauses for all that the steps need, and for a request that blocks', async () => {
  const page = `<h1>Shell</h1><button id=a>Open</button><button id=b>Block</button><script>
    setTimeout(() => ${show('signed-in')}, 300);
    setTimeout(() => ${show('rows')}, 1400);
    a.onclick = () => { ${show('spinner')}; setTimeout(() => document.querySelector('[data-testid=spinner]').remove(), 600); };
    b.onclick = () => { const request = new XMLHttpRequest(); request.open('GET', 'large.txt', false); request.send(); };</script>`;
  const steps = [
    { tap: { testId: 'rows' } },
    { tap: { text: 'Open' } },
    { wait: { seconds: 1 } },
    { expect: { testId: 'spinner', absent: true } },
    { tap: { text: 'Block' } },
  ];
  const scenario = { setup: [{ wait: { seconds: 1 } }], ready: { testId: 'signed-in' }, warmUpSeconds: 0.5, steps };
  const waits = await waitsOf(page, scenario, { 'large.txt': noise(200_000) });
  const keys = ['load-time', 'content-time@undefined', 'content-time@tap Open', 'response-time@tap Block'];
  expect(keys.map((key) => Math.round(waits[key] / 100))).toEqual([3, 7, 6, 2]);
});

describe('a new download within a wait', () => {
  const page = (onTap: string, head = '') => `<!doctype html>${head}<button>Open</button><script>
    const rows = () => fetch('rows.json').then((answer) => answer.json());
    const show = () => ${show('rows')};
    document.querySelector('button').onclick = async () => { ${onTap} };</script>`;
  const BASE = 'await rows(); show();';
  const [big, script] = [`"${noise(400_000)}"`, `window.big = "${noise(400_000)}";`];

  it.each([
    ['passes a prefetch', page(`fetch('big.json'); ${BASE}`), []],
    ['passes a chunk for later', page(`import('./big.js'); ${BASE}`), []],
    ['passes an async script', page(BASE, '<script async src=big.js></script>'), []],
    [
      'fails data that the content waits for',
      page(`await Promise.all([fetch('big.json'), rows()]); show();`),
      ['content-time'],
    ],
    [
      'fails a chunk that it waits for, beside a prefetch',
      page(`fetch('big.json'); await import('./big.js'); ${BASE}`),
      ['content-time'],
    ],
    ['fails a script that blocks the page', page(BASE, '<script src=big.js></script>'), ['load-time']],
  ])('%s', async (_, head, failing) => {
    const files = Object.entries({ base: page(BASE), head }).flatMap(([side, html]) =>
      Object.entries({ 'index.html': html, 'rows.json': '[]', 'big.json': big, 'big.js': script }).map(
        ([name, text]) => [`${side}/${name}`, text],
      ),
    );
    const steps = [{ tap: { text: 'Open' } }, { expect: { testId: 'rows' } }];
    const scenario = { name: 's', app: { dir: 'head' }, warmUpSeconds: 0.1, ready: { text: 'Open' }, steps };
    const folder = workspace({ ...Object.fromEntries(files), 's.json': scenario });
    const { json, stderr } = await warm(folder, ['gate', 's.json', '--base', 'dir:base', '--pass', 'count', '--json']);
    const failed = json.comparisons[0].checks.filter(({ status }) => status !== 'pass').map(({ id }) => id);
    expect(failed, stderr).toEqual(failing);
    const again = await warm(folder, ['compare', json.comparisons[0].baseRun, json.comparisons[0].headRun, '--json']);
    expect(again.json.comparisons[0].checks).toEqual(json.comparisons[0].checks);
  });
});

describe('a gate by counts', () => {
  const WATCH = { scenario: { steps: [{ wait: { seconds: 0.5 } }] } };

  it('fails code that is downloaded and never called, at its import', async () => {
    const edits = {
      'src/icons.js': `export const icon = () => '${noise(200_000)}';\n`,
      'src/main.jsx': [['\ncreateRoot(', "\nimport { icon } from './icons.js';\nwindow.icon = icon;\ncreateRoot("]] as [
        string,
        string,
      ][],
    };
    const { code, causes } = await gateTicker(edits, WATCH);
    expect([code, causes[0].chain]).toEqual([
      1,
      expect.stringMatching(/^main.jsx:\d+ imports .*src\/icons.js, so .* 267 kB, not 0/),
    ]);
  });

  it('fails a loop of frames that draws nothing', async () => {
    const loop = '\nrequestAnimationFrame(function watch() { requestAnimationFrame(watch); });\ncreateRoot(';
    const { code, growth } = await gateTicker({ 'src/main.jsx': [['\ncreateRoot(', loop]] }, WATCH);
    expect([code, growth]).toEqual([1, expect.stringContaining('a loop of frames that draws nothing')]);
  });

  it('prices a canvas’s pixels, and says that it cannot price a style', async () => {
    const sprites = `\nconst SIDE = 40;
      setInterval(() => Object.assign(document.createElement('canvas'), { width: SIDE, height: SIDE }).getContext('2d').fillRect(0, 0, SIDE, SIDE), 10);\ncreateRoot(`;
    const base = { 'src/main.jsx': [['\ncreateRoot(', sprites]] as [string, string][] };
    const larger = await gateTicker({ 'src/main.jsx': [['SIDE = 40', 'SIDE = 900']] }, { ...WATCH, base });
    expect([larger.code, larger.causes[0].code]).toEqual([1, 'const SIDE = 900;']);
    const styled = await gateTicker({ 'src/styles.css': [['.row {', '.row {\n  filter: blur(9px);']] }, WATCH);
    expect([styled.code, styled.stderr]).toEqual([
      0,
      expect.stringMatching(/Unchanged: .*touches styles, whose cost counts cannot price/),
    ]);
  });
});
