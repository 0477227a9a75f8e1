import { placeKey, type Place } from '../../../core/run/place.js';
import type { BuiltInCount } from '../../../core/run/replay-samples.js';
import type { WorkReport } from './components.js';
import type { Scripts } from './scripts.js';

const STACK_FRAME = /^\s*at (?:async )?(?:(.*?) \()?(.+?):([1-9]\d*):([1-9]\d*)\)?$/gm;

export function urlsOnStack(stack: string): string[] {
  return [...new Set([...stack.matchAll(STACK_FRAME)].map(([, , url = '']) => url))];
}

/** The app's frames in V8's text of a stack, innermost first. */
export function placesOnStack(stack: string, scripts: Scripts): Place[] {
  return [...stack.matchAll(STACK_FRAME)].flatMap(([, name = '', url = '', line, column]) => {
    const position = { line: Number(line) - 1, column: Number(column) - 1 };
    return scripts.get(url)?.callAt(position, name.split('.').at(-1) ?? name) ?? [];
  });
}

/** Gives each use of a built-in to the nearest caller in the user's source. A use with no app frame is the probe's. */
export function builtInCounts(uses: WorkReport['builtIns'], scripts: Scripts): BuiltInCount[] {
  const counts = new Map<string, BuiltInCount>();
  for (const { kind, api, stack, amount } of uses) {
    const places = placesOnStack(stack, scripts);
    const place = places.find(({ origin }) => origin !== 'library') ?? places[0];
    if (!place) continue;
    const key = `${kind}\n${api}\n${placeKey(place)}\n${place.line}`;
    counts.set(key, { kind, api, place, amount: amount + (counts.get(key)?.amount ?? 0) });
  }
  return [...counts.values()];
}
