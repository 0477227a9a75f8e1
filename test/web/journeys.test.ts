import { describe, expect, it } from 'vitest';
import { warm } from '../support/warm.js';
import { workspace } from '../support/workspace.js';
import { gateSlow, listen, measure, page, site } from './pages.js';

const html = (response, body: string, headers = {}) =>
  response.writeHead(200, { 'content-type': 'text/html', ...headers }).end(body);
const project = (host: string, scenario: object, files = {}) =>
  workspace({
    's.json': { name: 's', app: { url: `http://${host}/` }, warmUpSeconds: 0.1, timeoutSeconds: 8, ...scenario },
    ...files,
  });

describe('steps that load other documents', () => {
  const files = {
    'index.html': page('', `<a href="cart.html" onclick="work(20000); this.search = location.search">Cart</a>`),
    'cart.html': page(
      `work(30000); for (const end = performance.now() + 300; slow && performance.now() < end; ); out.textContent = 'Your basket';`,
    ),
  };
  const steps = [
    { tap: { text: 'Cart' } },
    { expect: { text: 'Your basket' } },
    { navigate: { back: true } },
    { expect: { text: 'Cart' } },
  ];

  it('count the work of both, and the load as the wait of its step, in every pass', async () => {
    const { values, doubts } = await measure(site(files, { steps }), 'count,cpu,live');
    expect(Math.round(values['js-calls'] / 1000)).toBe(50);
    expect(values['content-time']).toBeGreaterThan(40);
    expect(values['js-fps']).toBeGreaterThan(0);
    expect(doubts.map(({ code }) => code)).not.toContain('not-replayed');
  });

  it('fail a slower second page at the step that loads it, though nothing on it is named', async () => {
    const { checks } = await gateSlow(site(files, { steps: [steps[0], { wait: { seconds: 0.2 } }] }));
    expect(checks).toContainEqual(expect.objectContaining({ id: 'content-time', step: 'tap Cart', status: 'fail' }));
  });

  it('price the elements that a second page has when it is parsed', async () => {
    const long = page(`out.innerHTML = 'Your basket' + '<p>Row</p>'.repeat(slow ? 20000 : 30);`);
    const { checks } = await gateSlow(site({ ...files, 'cart.html': long }, { steps: steps.slice(0, 2) }));
    expect(checks).toContainEqual(expect.objectContaining({ id: 'estimated-cpu', status: 'fail' }));
  });

  it('post a form with a file once, follow its redirect, and stay where a link has no content', async () => {
    const posted: string[] = [];
    const { host } = await listen(async (request, response) => {
      if (request.url === '/nothing') return response.writeHead(204).end();
      if (request.url === '/thanks') return html(response, '<script>location.replace("/done")</script>');
      if (request.url === '/done') return html(response, 'Thank you');
      if (request.method !== 'POST')
        return html(
          response,
          `<a href=/nothing>Nothing</a><form method=post action=/send enctype=multipart/form-data><input hidden type=file name=a id=a>
          <input hidden type=file name=b id=b><button type=button onclick="b.click()">Attach</button><button name=how value=now>Send</button></form>`,
        );
      posted.push(Buffer.concat(await request.toArray()).toString());
      response.writeHead(303, { location: '/thanks' }).end();
    });
    const journey = [
      { tap: { text: 'Nothing' } },
      { upload: { selector: '#a', files: ['one.txt'] } },
      { upload: { text: 'Attach', files: ['two.txt'] } },
      { tap: { text: 'Send' } },
      { expect: { text: 'Thank you' } },
    ];
    await measure(
      project(host, { steps: journey }, { 'one.txt': 'first file', 'two.txt': 'second file' }),
      'count,cpu',
    );
    expect(posted).toEqual(Array(3).fill(expect.stringMatching(/first file[^]*second file[^]*now/)));
  });
});

describe('a saved state', () => {
  const SHOW = `indexedDB.open('app').onsuccess = ({ target }) => {
    target.result.transaction('users').objectStore('users').index('name').get('Ada').onsuccess = ({ target: { result } }) =>
      (out.textContent = [document.cookie, localStorage.scene, localStorage.theme, result.born.getUTCFullYear()].join(' '));
  };`;
  const user = {
    o: [
      { k: 'id', v: 1 },
      { k: 'name', v: 'Ada' },
      { k: 'born', v: { d: '1990-01-01T00:00:00Z' } },
    ],
    id: 1,
  };
  const users = {
    name: 'users',
    keyPath: 'id',
    records: [{ valueEncoded: user }],
    indexes: [{ name: 'name', keyPath: 'name' }],
  };
  const state = {
    cookies: [{ name: 'plan', value: 'pro', domain: 'localhost', path: '/', expires: 1, sameSite: 'Lax' }],
    origins: [
      {
        origin: 'http://localhost:5173',
        localStorage: [{ name: 'scene', value: 'big' }],
        indexedDB: [{ name: 'app', version: 2, stores: [users] }],
      },
    ],
  };

  it('gives the app its cookies, localStorage and IndexedDB, whatever its port was', async () => {
    const scenario = {
      storageState: 'site/state.json',
      storage: { localStorage: { theme: 'dark' } },
      ready: { text: 'plan=pro big dark 1990' },
    };
    const { values } = await measure(
      site({ 'index.html': page(SHOW), 'state.json': JSON.stringify(state) }, scenario),
      'count,live',
    );
    expect(values['load-time']).toBeGreaterThan(0);
  });

  it.each([
    ['none.json', /no file .*none.json/],
    ['s.json', /neither "cookies" nor "origins"/],
  ])('names the fault of %s', async (storageState, message) => {
    expect(await warm(site(page(''), { storageState }), ['run', 's.json'])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

it.each([
  ['once, where a cookie keeps it', { 'set-cookie': 'user=ada; HttpOnly' }, 1],
  ['each time, where nothing does', {}, 4],
])('signs in %s', async (_, headers, times) => {
  let signIns = 0;
  const { host } = await listen(({ method, headers: { cookie } }, response) => {
    if (method === 'POST') signIns++;
    if (method === 'POST' || cookie) html(response, '<h1>Orders</h1>', headers);
    else html(response, '<form method=post><input id=password type=password><button>Sign in</button></form>');
  });
  const setup = [{ type: { selector: '#password', text: 'pw12', charsPerSecond: 60 } }, { tap: { text: 'Sign in' } }];
  await measure(project(host, { setup, ready: { text: 'Orders' }, steps: [{ wait: { seconds: 0.1 } }] }), 'count,cpu');
  expect(signIns).toBe(times);
});

it('counts a parser’s searches from where each begins', async () => {
  const script = `const bytes = new Uint8Array(1e6).map((_, at) => Number(at % 1000 === 0));
    setTimeout(() => { for (let at = 0; at >= 0; ) at = bytes.indexOf(1, at + 1); }, 200);`;
  expect((await measure(site(page(script)))).values['estimated-cpu']).toBeLessThan(20);
});

it('lets a chunk arrive before the work that waits for it is tried again', async () => {
  const script = `const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (work(1000), window.chunk || port2.postMessage(0));
    setTimeout(() => { document.head.append(Object.assign(document.createElement('script'), { src: 'chunk.js' })); port2.postMessage(0); }, 200);`;
  const { values } = await measure(site({ 'index.html': page(script), 'chunk.js': 'window.chunk = true;' }));
  expect(Math.round(values['js-calls'] / 1000)).toBe(1);
});
