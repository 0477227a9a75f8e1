import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint({ cwd: fileURLToPath(new URL('../../../..', import.meta.url).href) });

it.each([
  ['bg-paper-day dark:bg-paper-night', []],
  ['bg-paper-noon', ['tailwind/no-unknown-classes']],
])('lints the classes "%s"', async (classes, broken) => {
  const filePath = fileURLToPath(new URL('Example.tsx', import.meta.url).href);
  const [result] = await eslint.lintText(`export const example = <main className="${classes}" />;\n`, { filePath });
  expect(result?.messages.map(({ ruleId }) => ruleId)).toEqual(broken);
});
