import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CommandLog } from './command-log.js';

function explain(...pieces: string[]) {
  const log = new CommandLog();
  for (const piece of pieces) log.add(piece);
  return log.explain();
}

it('gives a short output whole, without its colours', () => {
  expect(explain('\u001b[31mError:', ' no entry\u001b[0m\n')).toBe('Error: no entry');
});

it('shows the error above a long import stack, and keeps all the output', () => {
  const stack = Array.from({ length: 60 }, (_, index) => ` file${index}.js\n | import "./file${index + 1}"\n`);
  const said = explain('Starting Metro\n', 'Error: Unable to resolve module ./generated/schema from e.js\n', ...stack);
  expect(said).toMatch(/^Error: Unable to resolve module[^]*…[^]*file59\.js/);
  expect(said).not.toContain('file20.js');
  expect(readFileSync(/All its output is in (.*)/.exec(said)![1]!, 'utf8')).toMatch(/^Starting Metro[^]*file20\.js/);
});
