import { expect, it } from 'vitest';
import { cli, writeFiles } from '../support/cli.js';
import { gateSlow, measure, page, site } from './pages.js';

const rows = (count: number, style = 'height:40px') =>
  Array.from(
    { length: count },
    (_, index) => `<div style="${style}" onclick="top.out.textContent = 'Opened ${index}'">Row ${index}.</div>`,
  ).join('');
const then = (text: string) => ({ expect: { selector: '#out', text } });

it('taps through every scroller, in shadow roots and in frames', async () => {
  const body = `<div style="height:200px;overflow:auto"><div style="height:300px"></div><div style="height:100px;overflow:auto">${rows(20)}</div></div>
    <div id="host"></div><div style="height:900px"></div><iframe src="inner.html"></iframe>`;
  const script = `host.attachShadow({ mode: 'open' }).innerHTML = '<button data-testid="buy">Buy</button>';
    host.shadowRoot.firstChild.onclick = () => (out.textContent = 'Bought');`;
  const steps = [
    { tap: { text: 'Row 12.' } },
    then('Opened 12'),
    { tap: { testId: 'buy' } },
    then('Bought'),
    { tap: { text: 'Row 35.' } },
    then('Opened 35'),
  ];
  const folder = site({ 'index.html': page(script, body), 'inner.html': rows(40) }, { steps });
  expect((await measure(folder)).doubts).toEqual([]);
  await measure(folder, 'live,cpu');
});

it('has no pointer over the page until a step moves one', async () => {
  const script = `addEventListener('mouseover', () => (out.textContent = 'Hovered'));
    setInterval(() => document.body.prepend(Object.assign(document.createElement('p'), { textContent: 'Row' })), 50);`;
  const steps = [{ wait: { seconds: 0.5 } }, { expect: { text: 'Hovered', absent: true } }];
  const folder = site(page(script, '<style>body, p { margin: 0 }</style>'), { timeoutSeconds: 1, steps });
  expect((await measure(folder)).doubts).toEqual([]);
});

it('refuses a tap on what is covered, and names the cover', async () => {
  const body = `<button data-testid="open" style="position:fixed;bottom:20px">Orders</button>
    <div id="consent" style="position:fixed;inset:auto 0 0 0;height:120px"><p>We use cookies</p></div>`;
  const folder = site(page('if (!slow) consent.remove();', body), {
    timeoutSeconds: 2,
    steps: [{ tap: { testId: 'open' } }],
  });
  expect(await gateSlow(folder)).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('is covered by div#consent'),
  });
});

it('does not take a nearby button for a part of the one that it covers', async () => {
  const body = `<main><button id="buy">Buy</button><div id="banner" style="position:absolute;inset:0"><button style="width:100%;height:100%">Accept</button></div></main>`;
  const folder = site(page('', body), { timeoutSeconds: 2, steps: [{ tap: { selector: '#buy' } }] });
  expect(await gateSlow(folder)).toMatchObject({ code: 3, stderr: expect.stringContaining('covered by div#banner') });
});

it('waits for a button to be enabled, and reaches styled checkboxes, sliders, exact names and scaled frames', async () => {
  const body = `<button id="late" disabled onclick="out.textContent = 'late'">Save all</button><div id="host"></div>
    <label><input type="checkbox" style="position:absolute;clip:rect(0 0 0 0)" onchange="out.textContent = 'dark'"><span>Dark</span></label>
    <input type="range" aria-label="Size" oninput="out.textContent = 'size ' + value">
    <iframe src="inner.html" style="transform:scale(0.5)"></iframe>
    <div style="height:400px"></div><canvas height="600" onmousemove="out.textContent = 'down ' + event.offsetY"></canvas>`;
  const script = `setTimeout(() => (late.disabled = false), 600);
    host.attachShadow({ mode: 'open' }).innerHTML = '<button onclick="out.textContent = \\'exact\\'">Save</button>';`;
  const steps = [
    { tap: { selector: '#late' } },
    then('late'),
    { tap: { role: 'checkbox', name: 'Dark' } },
    then('dark'),
    { tap: { name: 'Save' } },
    then('exact'),
    { select: { label: 'Size', option: '80' } },
    then('size 80'),
    { tap: { selector: 'iframe >>> div:nth-child(3)' } },
    then('Opened 2'),
    {
      hover: {
        selector: 'canvas',
        path: [
          { x: 9, y: 9 },
          { x: 9, y: 590 },
        ],
        seconds: 0.1,
      },
    },
    then('down 5'),
  ];
  expect((await measure(site({ 'index.html': page(script, body), 'inner.html': rows(3) }, { steps }))).doubts).toEqual(
    [],
  );
});

it('counts the same work alike in the page, in a shadow root and in a frame', async () => {
  const counts = async (root: string) => {
    const script = `onload = () => { const root = ${root}; root.innerHTML = '<p>0</p>'.repeat(20); let count = 0;
      setInterval(() => { for (const row of root.children) { row.textContent = ++count; row.offsetHeight; } }, 50); };`;
    const { values } = await measure(
      site(page(script, '<div id="host"></div><iframe id="inner" srcdoc="a"></iframe>')),
    );
    return [values['dom-mutations'], values['forced-layouts']];
  };
  for (const root of ['host', `host.attachShadow({ mode: 'open' })`, 'inner.contentDocument.body'])
    expect(await counts(root), root).toEqual([200, 200]);
});

it('scrolls a grid by the wheel, and a reversed list from its beginning', async () => {
  const body = `<div data-testid="grid" id="grid" style="height:300px;overflow:hidden"></div>
    <div data-testid="chat" id="chat" style="height:300px;overflow:auto;display:flex;flex-direction:column-reverse">${rows(60, 'flex:0 0 40px')}</div>
    <div style="height:2000px"></div>`;
  const script = `let offset = 0;
    const show = () => (out.textContent = ['grid', offset, 'chat', chat.scrollTop, 'window', scrollY].join(' '));
    grid.addEventListener('wheel', (event) => { event.preventDefault(); offset += event.deltaY; work(slow ? 20000 : 1); show(); });
    chat.onscroll = show;`;
  const steps = [
    ...['grid', 'chat'].map((testId) => ({ scroll: { testId, pxPerSecond: 1000, seconds: 0.5 } })),
    then('grid 500 chat -500 window 0'),
  ];
  const folder = site(page(script, body), { steps });
  expect(await gateSlow(folder)).toMatchObject({ code: 1, doubts: [] });
  await measure(folder, 'live,cpu');
});

it('says so when a scroll moves something other than what was named', async () => {
  const body = '<h1 data-testid="title">Prices</h1><div style="height:3000px"></div>';
  const { doubts } = await measure(site(page('', body), { steps: [{ scroll: { testId: 'title', seconds: 0.3 } }] }));
  expect(doubts).toEqual([{ code: 'scrolled-another', message: expect.stringContaining('the window was scrolled') }]);
});

const FORM = `<canvas id="chart" width="200" height="100" style="display:block"></canvas>
  <label>Amount <input id="amount" value="1"></label>
  <select aria-label="Side" id="side"><option>Buy<option value="s">Sell</select>
  <button id="save">Save order</button>
  <p draggable="true" id="card">Card</p><p id="bin">Bin</p>`;
const FORM_SCRIPT = `const say = (text) => (out.textContent = text);
  let from, moves = 0, zoom = 0;
  chart.onpointerdown = ({ offsetX }) => (from = offsetX);
  chart.onpointerup = ({ offsetX }) => say('dragged ' + (offsetX - from));
  chart.onpointermove = ({ offsetX, buttons }) => buttons || (moves++, say('at ' + offsetX + ' after ' + moves));
  chart.onwheel = (event) => { event.preventDefault(); if (event.ctrlKey) say('zoom ' + (zoom += event.deltaY)); };
  chart.ondblclick = () => say('reset');
  amount.onkeydown = ({ key, shiftKey }) => say(key + ' ' + amount.value + (shiftKey ? ' shifted' : ''));
  side.onchange = () => say('side ' + side.value);
  save.onclick = () => say(['saved', amount.value, side.value, scrollY].join(' '));
  bin.ondragover = (event) => event.preventDefault();
  bin.ondrop = () => say('dropped');`;

it('hovers, drags, turns the wheel, double taps, presses keys and selects, alike in all passes', async () => {
  const chart = { selector: 'canvas' };
  const steps = [
    {
      hover: {
        ...chart,
        path: [
          { x: 10, y: 10 },
          { x: '75%', y: 10 },
        ],
        seconds: 0.3,
      },
    },
    then('at 150'),
    { drag: { ...chart, by: { x: -40 }, seconds: 0.2 } },
    then('dragged -40'),
    { wheel: { ...chart, by: { y: 240 }, holding: ['Control'], seconds: 0.2 } },
    then('zoom 240'),
    { doubleTap: chart },
    then('reset'),
    { type: { label: 'Amount', text: '25', replace: true, charsPerSecond: 50 } },
    { press: { key: 'Shift+Enter' } },
    then('Enter 25 shifted'),
    { select: { role: 'combobox', name: 'Side', option: 'Sell' } },
    then('side s'),
    { drag: { text: 'Card', onto: { text: 'Bin' }, seconds: 0.2 } },
    then('dropped'),
    { tap: { role: 'button', name: 'Save' } },
    then('saved 25 s'),
  ];
  const folder = site(page(FORM_SCRIPT, FORM), { steps });
  expect((await measure(folder)).doubts).toEqual([]);
  await measure(folder, 'live,cpu');
});

it('moves the pointer once in each frame of a replay', async () => {
  const hover = {
    selector: 'canvas',
    path: [
      { x: 0, y: 10 },
      { x: 120, y: 10 },
    ],
    seconds: 0.5,
  };
  const { values } = await measure(site(page(FORM_SCRIPT, FORM), { steps: [{ hover }, then('at 120 after 31')] }));
  expect(values['dom-mutations']).toBe(31);
});

it('plays a file of the DevTools Recorder, by itself and as a scenario’s steps', async () => {
  const click = (...selectors: string[]) => ({
    type: 'click',
    target: 'main',
    selectors: selectors.map((each) => [each]),
    offsetX: 5,
    offsetY: 5,
  });
  const flow = {
    title: 'Place an order',
    steps: [
      {
        type: 'setViewport',
        width: 900,
        height: 600,
        deviceScaleFactor: 1,
        isMobile: false,
        hasTouch: false,
        isLandscape: false,
      },
      { type: 'navigate', url: 'http://localhost:5173/order.html', assertedEvents: [{ type: 'navigation' }] },
      click('aria/Amount', 'xpath///*[@id="amount"]'),
      { type: 'change', value: '7', selectors: [['aria/Amount'], ['xpath///*[@id="amount"]']] },
      { type: 'change', value: 's', selectors: [['#side']] },
      { type: 'scroll', x: 0, y: 30 },
      click('aria/Save order[role="button"]', 'body > button'),
      { type: 'waitForElement', selectors: [['text/saved 7 s 30']] },
    ],
  };
  const order = page(FORM_SCRIPT, `${FORM}<div style="height:700px"></div>`);
  const folder = site({ 'index.html': page(''), 'order.html': order }, { steps: [{ recording: 'flow.json' }] });
  writeFiles(folder, { 'flow.json': flow, 'cv-bench.config.json': { app: { dir: 'site' } } });
  const { values, doubts } = await measure(folder);
  const { json } = await cli(folder, ['run', 'flow.json', '--pass', 'count', '--json']);
  expect(json.runs[0]).toMatchObject({
    scenario: 'Place an order',
    metrics: { 'js-calls': { value: values['js-calls'] } },
  });
  expect(doubts).toEqual([]);
});

it.each([
  [{ hover: { testId: 'chart' } }, 'a "hover" step'],
  [{ tap: { role: 'button' } }, 'by "role"'],
])('refuses %j on native-js before it builds anything', async (step, said) => {
  const folder = site({}, { app: { native: { project: '.' } }, steps: [step] });
  const { code, stderr } = await cli(folder, ['run', 's.json', '--target', 'native-js']);
  expect([code, stderr]).toEqual([2, expect.stringContaining(said)]);
});
