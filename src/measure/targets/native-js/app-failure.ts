import { placeKey } from '../../../core/run/place.js';
import type { ModuleUse } from '../../../probe/native/modules/registry.js';
import type { AppError } from '../../../probe/native/owner.js';
import { placesOnStack } from '../replay/built-ins.js';
import type { Scripts } from '../replay/scripts.js';

/** What follows from an empty answer. */
const FROM_NOTHING = /\b(undefined|null)\b|not a (function|constructor)|not iterable/;

function howToAnswer(names: string[]): string {
  const entries = names.map((name) => `"${name}": { "constants": {}, "returns": {}, "resolves": {} }`);
  return `app.native.standIns: { ${entries.join(', ')} }`;
}

export function describeGuesses(names: string[]): string {
  return `Nothing that is installed declares these native modules, so they were given stand-ins that return empty values: ${names.join(', ')}. If the app needs real values, give them in ${howToAnswer(names)}`;
}

/** Says what an error was, where, and what to do. It names a module only if the function that threw had called it. */
export function explainError(error: AppError, uses: ModuleUse[], guessed: string[], scripts: Scripts): string {
  const standIn = /^\s*at .*/m.exec(error.stack)?.[0].match(/stand-in:([^:]+):(\d+)/);
  // The function around a file takes two lines.
  if (standIn)
    return `${error.message.slice(0, 500)}\n  in your stand-in for ${decodeURIComponent(standIn[1] ?? '')}, line ${Number(standIn[2]) - 2}\nCorrect that file.`;
  const places = placesOnStack(error.stack, scripts);
  const place = places.find(({ origin }) => origin === 'own') ?? places[0];
  const where = place ? `\n  in ${place.name}, ${place.file}:${place.line}` : '';
  const thrower = FROM_NOTHING.test(error.message) ? places[0] : undefined;
  const calledThere = ({ stack }: ModuleUse): boolean =>
    placesOnStack(stack, scripts)
      .slice(0, 3)
      .some((each) => thrower && placeKey(each) === placeKey(thrower));
  const suspect = uses.findLast((use) => use.method && calledThere(use));
  const next = suspect
    ? `That function called ${suspect.name}.${suspect.method}(), which returns an empty value here. If it needs a real one, give it in ${howToAnswer([suspect.name])}`
    : 'Fix the error, and run it again.';
  const others = guessed.filter((name) => name !== suspect?.name);
  return `${error.message.slice(0, 500)}${where}\n${next}${others.length > 0 ? `\n${describeGuesses(others)}` : ''}`;
}
