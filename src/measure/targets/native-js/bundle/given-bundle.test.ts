import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from '../../../../../test/support/workspace.js';
import { withBuilds } from '../../../../project/build/builds.js';
import { nativeBundle } from './native-bundle.js';

it('gives each side its own bundle, where both have one at the same path of their checkouts', async () => {
  const texts = await withBuilds({}, { signal: new AbortController().signal, note() {} }, async (context) => {
    const read = async (text: string) => {
      const cwd = workspace({ 'dist/app.bundle': text });
      const { file } = await nativeBundle(
        { app: { cwd, native: { bundle: join(cwd, 'dist/app.bundle') } } },
        'android',
        context,
      );
      return readFileSync(file, 'utf8');
    };
    return [await read('base'), await read('head')];
  });
  expect(texts).toEqual(['base', 'head']);
});
