import { execSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { shellWord } from './shell-word.js';

it("passes through this platform's shell unchanged", () => {
  const words = ['plain', '', 'café & co', "it's", 'say "hi"', 'HEAD^', '$HOME', 'C:\\my apps\\', '*'];
  const echo = [process.execPath, '-p', 'JSON.stringify(process.argv.slice(1))', ...words];
  expect(JSON.parse(execSync(echo.map((word) => shellWord(word)).join(' '), { encoding: 'utf8' }))).toEqual(words);
});

it.each([
  ['dir:C:\\app\\dist', 'dir:C:\\app\\dist'],
  ['C:\\my apps\\', '"C:\\my apps\\\\"'],
  ['live,count', '"live,count"'],
  ['HEAD^', '"HEAD^"'],
  [`it's "fine"`, `"it's ""fine"""`],
])('writes %s for Windows as %s', (argument, typed) => {
  expect(shellWord(argument, 'win32')).toBe(typed);
});
