import { expect, test } from 'vitest';
import { runOf } from '../../test/support/runs.js';
import { labelsOf } from './names.js';

const labels = (base: string, head: string) =>
  Object.values(labelsOf({ base: runOf([], { label: base }), head: runOf([], { label: head }) }));
const FAR = 'dir:/srv/builds/checkouts/a-long-project-name';

test('short labels stay as they are', () => {
  expect(labels('origin/main (1a2b3c4)', 'dir:../b')).toEqual(['origin/main (1a2b3c4)', 'dir:../b']);
});

test('long paths keep what tells them apart', () => {
  expect(labels(`${FAR}/old/dist`, `${FAR}/new/dist`)).toEqual(['dir:…/old/dist', 'dir:…/new/dist']);
  expect(labels(`${FAR}/old/apps/web/dist`, `${FAR}/new/apps/web/dist`)).toEqual([
    'dir:…/old/…/dist',
    'dir:…/new/…/dist',
  ]);
});

test('a long branch keeps its commit', () => {
  expect(labels(`origin/${'feature-'.repeat(9)} (1a2b3c4)`, 'b')[0]).toMatch(/^origin\/.{14}….{12} \(1a2b3c4\)$/);
});
