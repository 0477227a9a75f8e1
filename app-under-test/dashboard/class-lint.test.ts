import { fileURLToPath } from 'node:url';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

// From the repository's root, as `npm run lint` is run.
const eslint = new ESLint({ cwd: fileURLToPath(new URL('../..', import.meta.url)) });

async function rulesBrokenBy(source: string): Promise<Set<string | null>> {
  const [result] = await eslint.lintText(source, { filePath: 'app-under-test/dashboard/src/Example.tsx' });
  return new Set(result!.messages.filter(({ severity }) => severity === 2).map(({ ruleId }) => ruleId));
}

const withClasses = (classes: string): string => `export const example = <div className="${classes}" />;`;

test.each([
  ['bg-crad', 'no-custom-classname'],
  ['p-2 p-4', 'no-contradicting-classname'],
  ['p-2 flex', 'classnames-order'],
  ['p-[1rem]', 'no-unnecessary-arbitrary-value'],
])('"%s" breaks %s', async (classes, rule) => {
  expect(await rulesBrokenBy(withClasses(classes))).toEqual(new Set([`tailwindcss/${rule}`]));
});

test('design tokens are allowed', async () => {
  expect(await rulesBrokenBy(withClasses('border-line bg-card text-gain'))).toEqual(new Set());
});

test("the project's rules for apps still apply", async () => {
  const source = 'export function Example(on: boolean): void { if (on) useState(); }';
  expect(await rulesBrokenBy(source)).toContain('react-hooks/rules-of-hooks');
});
