import { expect, it } from 'vitest';
import { Companions } from './companions.js';
import { hunksOf, undo } from './hunks.js';

/** Where the hunks are that go with the one that has some text. */
function companionsOf(text: string, sides: Record<string, [string | undefined, string | undefined]>) {
  const files = Object.entries(sides).map(([file, [before, after]]) => ({ file, before, after }));
  const hunks = files.flatMap(hunksOf);
  const wanted = hunks.filter(({ added, removed }) => [...added, ...removed].join('').includes(text)).slice(0, 1);
  return new Companions(files, hunks).of(wanted).map(({ file, offset }) => `${file}:${offset + 1}`);
}

it('gives any file back byte for byte', () => {
  for (const [before, after] of [
    ['a\r\nb\r\nc', 'a\r\nB\r\nc\r\nd\r\n'],
    ['\xef\xbb\xbfcaf\xe9\n', 'x\n'],
    ['gone\nlet a = f(1);\nb\n', 'let a = f(2);\nnew();\nmore();\n'],
    ['\0\x01', '\0\x02'],
    [undefined, ''],
    ['gone\n', undefined],
  ]) {
    const versions = { file: 'f', before, after };
    expect([undo(versions, hunksOf(versions)), undo(versions, [])]).toEqual([before, after]);
  }
});

it('takes neighbouring lines that were each edited as hunks of their own', () => {
  expect(companionsOf('B = 5', { 'a.js': ['const A = 1;\nconst B = 2;\n', 'const A = 3;\nconst B = 5;\n'] })).toEqual([
    'a.js:2',
  ]);
});

it('takes a statement that is added beside an edited line as a hunk of its own', () => {
  const sides = { 'a.js': ['f(1);\nend();\n', 'log();\nif (a) {\n  g();\n}\nf(2);\nend();\n'] };
  expect(['log', 'if (a)', 'f(2)'].map((text) => companionsOf(text, sides))).toEqual([
    ['a.js:1'],
    ['a.js:2'],
    ['a.js:5'],
  ]);
});

it('restores an import with its use, and both ends of a bracket', () => {
  const before =
    "import { memo } from 'react';\nconst N = 1;\nexport const Row = memo(() => {\n  f();\n  return N;\n});\n";
  const after = 'const N = 1;\nexport const Row = () => {\n  f();\n  return N;\n};\n';
  expect(companionsOf('Row', { 'a.jsx': [before, after] })).toEqual(['a.jsx:1', 'a.jsx:2', 'a.jsx:5']);
});

const FEATURE = {
  'a.js': ['start();\nstop();\n', "import { slow } from './slow.js';\nstart();\nslow();\nstop();\nlog();\n"],
  'slow.js': [undefined, 'export const slow = () => 1;\n'],
} satisfies Parameters<typeof companionsOf>[1];

it('takes the users of a new file with it, and the import with its last use', () => {
  expect(companionsOf('export const slow', FEATURE)).toEqual(['a.js:1', 'a.js:3', 'slow.js:1']);
  expect(companionsOf('slow();', FEATURE)).toEqual(['a.js:1', 'a.js:3']);
  expect(companionsOf('log', FEATURE)).toEqual(['a.js:5']);
});

it('moves an export back', () => {
  const moved = {
    'a.js': ['export const f = 1;\nrun();\n', 'run();\n'],
    'b.js': ['go();\n', 'go();\nexport const f = 2;\n'],
  };
  expect(companionsOf('f = 2', moved)).toEqual(['a.js:1', 'b.js:2']);
});

it('brings a deleted file back for its import, and a lockfile with a version', () => {
  const deleted = { 'a.js': ["import './fast.js';\nrun();\n", 'run();\n'], 'fast.js': ['patch();\n', undefined] };
  expect(companionsOf('./fast', deleted)).toEqual(['a.js:1', 'fast.js:1']);
  const bumped = { 'package.json': ['"plots": "1.0.0"\n', '"plots": "2.0.0"\n'], 'yarn.lock': ['1\n', '2\n'] };
  expect(companionsOf('plots', bumped)).toEqual(['package.json:1', 'yarn.lock:1']);
});
