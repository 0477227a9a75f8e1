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
const MAX_SUSPECTS = 3;
const ANY_ANSWERS = { constants: {}, returns: {}, resolves: {} };

const isOwn = ({ origin }: Place): boolean => origin === 'own';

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
  const place = places.find(isOwn) ?? places[0];
  const where = place ? `\n  in ${place.name}, ${place.file}:${place.line}` : '';
  const next =
    top.includes(PROBE_URL) && /^(Type|Reference)Error/.test(message)
      ? 'That called a stand-in of cv-bench, which threw. This is a fault of cv-bench: please report it. Meanwhile app.native.standIns can replace the module.'
      : (adviseOnStandIns(error, uses, app) ?? 'Fix the error, and run it again.');
  const others = app.guesses.names.filter((name) => !next.includes(`"${name}"`));
  return `${message}${where}\n${next}${others.length > 0 ? `\n${describeGuesses(others)}` : ''}`;
}

/** Names the stand-ins that may have led to an error, with the config that would replace them. */
export function adviseOnStandIns(error: AppError, uses: ModuleUse[], app: NativeApp): string | undefined {
  const suspects = findSuspects(error, uses, app.scripts());
  const [first] = suspects;
  if (!first) return undefined;
  if (!first.member)
    return `That library's native module ${first.name} is a stand-in here. If that is why, give it real values in the config's ${asConfig({ [first.name]: ANY_ANSWERS })}`;
  const standIns: Record<string, Record<string, Record<string, unknown>>> = {};
  for (const { name, kind, member } of suspects) {
    const shape = app.host.installed?.modules[name]?.members[member];
    const answer = shape?.kind === 'function' ? shape.returns : shape;
    const isAwaited = answer ? answer.kind === 'promise' : member.endsWith('Async');
    const part = kind === 'read' ? 'constants' : isAwaited ? 'resolves' : 'returns';
    ((standIns[name] ??= {})[part] ??= {})[member] = exampleOf(answer);
  }
  const what = suspects.map(({ name, kind, member }) =>
    kind === 'read' ? `read ${name}.${member}` : `called ${name}.${member}()`,
  );
  return `The app ${new Intl.ListFormat('en').format(what)}, where a stand-in gives an empty value. If that is why, put real values for the empty ones in the config's ${asConfig(standIns)}\nOtherwise, fix the error.`;
}

/**
 * The last empty values that the function which threw was given, or else its file. In a library, any that the library
 * was given, or its module.
 */
function findSuspects(error: AppError, uses: ModuleUse[], scripts: Scripts): ModuleUse[] {
  const stack = placesOnStack(error.stack, scripts);
  const [thrower] = stack;
  if (!thrower) return [];
  const isFromNothing = FROM_NOTHING.test(error.message);
  // Those that the throw came from, up to the app's own code.
  const own = stack.findIndex(isOwn);
  const libraries = stack
    .slice(0, own < 0 ? undefined : own)
    .map(({ file }) => packageOf(file))
    .filter((name) => name && name !== 'react-native');
  const stacks = uses.toReversed().map((use) => ({
    use,
    places: placesOnStack(use.stack, scripts).filter(({ file }) => !LOOKING_UP.test(file)),
  }));
  const inFunction = stacks.filter(
    ({ places }) =>
      (packageOf(thrower.file) || isFromNothing) &&
      [...places.slice(0, 3), places.find(isOwn)].some((each) => each && placeKey(each) === placeKey(thrower)),
  );
  const inLibrary = stacks.filter(
    ({ use, places: [asker] }) => use.kind !== 'missed' && asker && libraries.includes(packageOf(asker.file)),
  );
  const files = stack.filter(isOwn).map(({ file }) => file);
  // What a library reads as it loads says nothing of the file that imported it.
  const inFile = stacks.filter(
    ({ use, places }) => !use.stack.includes('metroRequire') && files.includes(places.find(isOwn)?.file ?? ''),
  );
  const nearest = [inFunction, ...(isFromNothing ? [inLibrary, inFile] : [])]
    .map((some) => some.map(({ use }) => use).filter(({ member }) => member))
    .find(({ length }) => length > 0);
  const distinct = new Map(nearest?.map((use) => [`${use.name}.${use.member}`, use]));
  return nearest
    ? [...distinct.values()].slice(0, MAX_SUSPECTS)
    : inLibrary.flatMap(({ use }) => (use.member ? [] : [use])).slice(0, 1);
}

function exampleOf(shape: Shape | undefined): unknown {
  if (shape?.kind === 'promise') return exampleOf(shape.of);
  if (shape?.kind !== 'object') return (shape?.kind === 'value' ? shape.value : undefined) ?? null;
  return Object.fromEntries(Object.entries(shape.members).map(([key, member]) => [key, exampleOf(member)]));
}
