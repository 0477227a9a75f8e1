import { didYouMean } from '../../../core/input/suggest.js';
import type { Caveat } from '../../../core/run/caveat.js';
import { describeGuesses } from './app-failure.js';
import type { NativeApp } from './native-app.js';

/** The views that the host itself plays. */
const CORE_VIEW = /^(RootView$|RCT|Android)/;

export function standInCaveats(
  { called, asked, views }: Record<'called' | 'asked' | 'views', string[]>,
  { native, guesses }: NativeApp,
): Caveat[] {
  const guessed = guesses.names;
  const used = new Set([...called, ...asked, ...views]);
  const idle = Object.keys({ ...native.standIns, ...native.viewStandIns }).filter((name) => !used.has(name));
  const lists = Object.entries({ Modules: called, Views: views.filter((name) => !CORE_VIEW.test(name)) })
    .filter(([, names]) => names.length > 0)
    .map(([kind, names]) => `${kind}: ${names.toSorted().join(', ')}.`);
  const messages = [
    ...(lists.length > 0 ? [`Stand-ins replaced native code, whose own work is not measured. ${lists.join(' ')}`] : []),
    // One config serves many scenarios, so an idle stand-in is news only where it may be a slip for a missing one.
    ...idle.flatMap((name) => {
      const near = didYouMean(name, [...used]);
      return near ? [`The app never used the stand-in "${name}".${near}`] : [];
    }),
    ...(guessed.length > 0 ? [describeGuesses(guessed)] : []),
  ];
  return messages.map((message) => ({ code: 'stand-ins', message }));
}
