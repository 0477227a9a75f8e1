import type { Caveat } from '../../run/caveat.js';
import { describeGuesses } from './app-failure.js';

/** The views that the host itself plays. */
const CORE_VIEW = /^(RootView$|RCT|Android)/;

export function standInCaveats(called: string[], views: string[], guessed: string[]): Caveat[] {
  const lists = Object.entries({ Modules: called, Views: views.filter((name) => !CORE_VIEW.test(name)) })
    .filter(([, names]) => names.length > 0)
    .map(([kind, names]) => `${kind}: ${names.toSorted().join(', ')}.`);
  const messages = [
    ...(lists.length > 0 ? [`Stand-ins played native code, whose own work is not measured. ${lists.join(' ')}`] : []),
    ...(guessed.length > 0 ? [describeGuesses(guessed)] : []),
  ];
  return messages.map((message) => ({ code: 'stand-ins', message }));
}
