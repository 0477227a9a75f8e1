import { packageOf, placeKey, type Place } from '../../../core/run/place.js';
import type { ModuleUse } from '../../../probe/native/modules/registry.js';
import type { AppError } from '../../../probe/native/owner.js';
import type { Shape } from '../../../probe/native/shape.js';
import { PROBE_URL } from '../../../probe/protocol.js';
import { placesOnStack } from '../replay/built-ins.js';
import type { Scripts } from '../replay/scripts.js';
import { LOOKING_UP } from './guesses.js';
import type { NativeApp } from './native-app.js';

/** What follows from an empty answer. */
const FROM_NOTHING = /\b(undefined|null)\b|not a (function|constructor)|not iterable|JSON|Invalid (URL|time)/;
const ANY_ANSWERS = { constants: {}, returns: {}, resolves: {} };

function asConfig(standIns: Record<string, object>): string {
  return `app.native.standIns: ${JSON.stringify(standIns, undefined, 1).replace(/\n */g, ' ')}`;
}

export function describeGuesses(names: string[]): string {
  const config = asConfig(Object.fromEntries(names.map((name) => [name, ANY_ANSWERS])));
  return `Nothing that is installed declares these native modules, so they were given stand-ins that return empty values: ${names.join(', ')}. If the app needs real values, give them in ${config}`;
}

/** Says what an error was, where, and what to do. */
export function explainError(error: AppError, uses: ModuleUse[], app: NativeApp): string {
  const [message, top = ''] = [error.message.slice(0, 500), /^\s*at .*:\d+/m.exec(error.stack)?.[0]];
  const standIn = /stand-in:([^:]+):(\d+)/.exec(top);
  // The function around a file takes two lines.
  if (standIn)
    return `${message}\n  in your stand-in for ${decodeURIComponent(standIn[1] ?? '')}, line ${Number(standIn[2]) - 2}\nCorrect that file.`;
  const places = placesOnStack(error.stack, app.scripts());
  const place = places.find(({ origin }) => origin === 'own') ?? places[0];
  const where = place ? `\n  in ${place.name}, ${place.file}:${place.line}` : '';
  const suspect = findSuspect(error, places, uses, app.scripts());
  const next =
    top.includes(PROBE_URL) && /^(Type|Reference)Error/.test(message)
      ? 'That called a stand-in of cv-bench, which threw. This is a fault of cv-bench: please report it. Meanwhile app.native.standIns can replace the module.'
      : suspect
        ? describeSuspect(suspect, app.host.installed?.modules[suspect.name]?.members[suspect.member])
        : 'Fix the error, and run it again.';
  const others = app.guesses.names.filter((name) => name !== suspect?.name);
  return `${message}${where}\n${next}${others.length > 0 ? `\n${describeGuesses(others)}` : ''}`;
}

/** The last empty value that the function which threw was given. In a library, else any that the library was, or its module. */
function findSuspect(error: AppError, stack: Place[], uses: ModuleUse[], scripts: Scripts): ModuleUse | undefined {
  const [thrower] = stack;
  if (!thrower) return undefined;
  const library = packageOf(thrower.file);
  // Those that the throw came from, up to the app's own code.
  const own = stack.findIndex(({ origin }) => origin === 'own');
  const libraries = stack
    .slice(0, own < 0 ? undefined : own)
    .map(({ file }) => packageOf(file))
    .filter((name) => name && name !== 'react-native');
  const stacks = uses.map((use) => ({
    use,
    places: placesOnStack(use.stack, scripts).filter(({ file }) => !LOOKING_UP.test(file)),
  }));
  const inFunction = stacks.findLast(
    ({ use, places }) =>
      use.member &&
      (library || FROM_NOTHING.test(error.message)) &&
      [...places.slice(0, 3), places.find(({ origin }) => origin === 'own')].some(
        (each) => each && placeKey(each) === placeKey(thrower),
      ),
  );
  const inLibrary = stacks.filter(
    ({ use, places: [asker] }) => use.kind !== 'missed' && asker && libraries.includes(packageOf(asker.file)),
  );
  const withMember = FROM_NOTHING.test(error.message) ? inLibrary.findLast(({ use }) => use.member) : undefined;
  return (inFunction ?? withMember ?? inLibrary.findLast(({ use }) => !use.member))?.use;
}

function describeSuspect({ name, kind, member }: ModuleUse, shape: Shape | undefined): string {
  if (!member)
    return `That library's native module ${name} is a stand-in here. If that is why, give it real values in ${asConfig({ [name]: ANY_ANSWERS })}`;
  const answer = shape?.kind === 'function' ? shape.returns : shape;
  const isAwaited = answer ? answer.kind === 'promise' : member.endsWith('Async');
  const part = kind === 'read' ? 'constants' : isAwaited ? 'resolves' : 'returns';
  const what = kind === 'read' ? `read ${name}.${member}` : `called ${name}.${member}()`;
  return `The app ${what}, which is a stand-in here and gave an empty value. If it needs a real one, fill it in: ${asConfig({ [name]: { [part]: { [member]: exampleOf(answer) } } })}`;
}

function exampleOf(shape: Shape | undefined): unknown {
  if (shape?.kind === 'promise') return exampleOf(shape.of);
  if (shape?.kind !== 'object') return (shape?.kind === 'value' ? shape.value : undefined) ?? null;
  return Object.fromEntries(Object.entries(shape.members).map(([key, member]) => [key, exampleOf(member)]));
}
