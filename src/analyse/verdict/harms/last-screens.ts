import type { Caveat } from '../../../core/run/caveat.js';
import { describeScreen, differClearly } from '../../../core/run/last-screen.js';
import type { CountSamples } from '../../../core/run/replay-samples.js';
import type { Screen } from '../../../core/run/screen-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import { placeChanges, showsLess } from './places.js';

export function findDifferentScreens({ base, head }: Sides<CountSamples>): Caveat | undefined {
  if (!base.screen || !head.screen) return undefined;
  if (!differClearly(base.screen.last, head.screen.last))
    return findLostValues({ base: base.screen, head: head.screen });
  const [was, is] = [base.screen.last, head.screen.last].map(
    (last) => `${describeScreen(last, 70)}${last.texts.length > 1 ? ` (${last.texts.length} texts)` : ''}`,
  );
  return {
    code: 'screens-differ',
    message: `The two sides end on different screens. The base shows ${was}, and the head ${is}.`,
  };
}

/** A column may have been taken out on purpose, or have come out empty by mistake. */
function findLostValues(screens: Sides<Screen>): Caveat | undefined {
  const { base, head } = onBoth(screens, ({ log }) => log);
  const changes = base && head && placeChanges({ base, head });
  if (!changes?.lost || !showsLess(screens)) return undefined;
  const message = `The head no longer shows ${changes.lost} of the ${changes.live} values that keep changing on the base's screen.`;
  return { code: 'screens-differ', message };
}
