import { describe, expect, it } from 'vitest';
import { warm } from './support/warm.js';
import { workspace } from './support/workspace.js';

const native = (...args: string[]) =>
  warm(workspace(), [...args, '--target', 'native-js', '--pass', 'count', '--json']);
const codes = (caveats: { code: string }[]) => caveats.map(({ code }) => code);

// Most of the time goes to Metro and Hermes' compiler, so the platforms go side by side. Android's tests share a bundle.
describe.concurrent('the mobile app on native-js, for Android', () => {
  it(
    'exits 1 for inline props and names the line that only that variant runs, from counts that repeat',
    { concurrent: false },
    async () => {
      const sides = ['--base', 'variant:default', '--head', 'variant:inline-props', '--iterations', '2'];
      const { code, stderr, json } = await native('gate', 'markets-scroll', ...sides);
      expect(code, stderr).toBe(1);
      const [{ causes, caveats }] = json.comparisons;
      expect(causes[0]).toMatchObject({
        name: 'CoinRow',
        file: 'app-under-test/mobile/variants/inline-props.tsx',
        code: expect.stringContaining('onOpen={(id) =>'),
      });
      expect(causes[0].hunk).toBeUndefined();
      expect(codes(caveats)).toEqual(['stand-ins']);
    },
  );

  it('is transformed by react-native-boost, which saves renders of Text and View', { concurrent: false }, async () => {
    const sides = ['--base', 'variant:default', '--head', 'variant:boost'];
    const { code, stderr, json } = await native('gate', 'markets-scroll', ...sides);
    expect(code, stderr).toBe(0);
    const { metrics } = json.comparisons[0];
    expect(metrics['render-count'].verdict).toBe('improved');
    expect(metrics['views-updated'].head).toBe(metrics['views-updated'].base);
  });
});

describe.concurrent('the mobile app on native-js, for iOS', () => {
  it('runs the bundle', async () => {
    const { code, stderr, json } = await native('run', 'markets-expand', '--platform', 'ios', '--iterations', '1');
    expect(code, stderr).toBe(0);
    expect(codes(json.runs[0].caveats)).toEqual(['stand-ins']);
  });
});
