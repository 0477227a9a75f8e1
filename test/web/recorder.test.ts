import { expect, it } from 'vitest';
import { writeFiles } from '../support/cli.js';
import { measure, page, site } from './pages.js';

it('plays a held click, and clears a field by the shortcut of either system', async () => {
  const script = `let timer;
    row.onpointerdown = () => (timer = setTimeout(() => (row.textContent = 'held'), 500));
    row.onpointerup = row.onpointermove = () => clearTimeout(timer);
    oninput = () => (out.textContent = 'left [' + one.value + two.value + ']');`;
  const body = '<button id="row">row</button><input id="one" value="abc"><input id="two" value="def">';
  const folder = site(page(script, body), {
    steps: [{ recording: '_flow.json' }, { expect: { text: 'held' } }, { expect: { text: 'left []' } }],
  });
  const click = (id: string) => ({ type: 'click', selectors: [[id]], offsetX: 1, offsetY: 1 });
  const keys = ['keyDown Meta', 'keyDown a', 'keyUp a', 'keyUp Meta', 'keyDown Backspace'].map((each) =>
    each.split(' '),
  );
  const steps = [
    { ...click('#row'), duration: 700 },
    { type: 'change', selectors: [['#one']], value: '' },
    click('#two'),
    ...keys.map(([type, key]) => ({ type, key })),
  ];
  writeFiles(folder, { '_flow.json': { title: 'Flow', steps } });
  expect((await measure(folder)).doubts).toEqual([]);
});
