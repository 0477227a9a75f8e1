import { libraryOf, type Place } from '../../core/run/place.js';
import type { CountSamples, ProfileSamples } from '../../core/run/replay-samples.js';
import { formatLocation } from '../figures.js';

interface Frame {
  name: string;
  /** With the name, what makes two frames the same. Lines move between builds. */
  file?: string;
  location?: string;
}

export interface Stack {
  frames: Frame[];
  amount: number;
}

export interface FlameNode extends Frame {
  base: number;
  head: number;
  children: Map<string, FlameNode>;
}

const keyOf = ({ name, file = '' }: Frame): string => `${file}\n${name}`;
const frameOf = (place: Place): Frame => ({ name: place.name, file: place.file, location: formatLocation(place) });

/**
 * React's stacks run hundreds of frames deep, and differ with the depth of the tree. So a library's frames fold into
 * its name, with only the innermost kept, and recursion folds into the first call.
 */
function folded(places: Place[]): Frame[] {
  const frames = places.map((place) => (place.origin === 'library' ? { name: libraryOf(place) } : frameOf(place)));
  const path: Frame[] = [];
  for (const frame of frames) {
    const earlier = path.findIndex((other) => keyOf(other) === keyOf(frame));
    if (earlier < 0) path.push(frame);
    else if (frame.file !== undefined || path.slice(earlier).every(({ file }) => file === undefined))
      path.length = earlier + 1;
    else if (keyOf(path.at(-1) ?? frame) !== keyOf(frame)) path.push(frame);
  }
  const leaf = places.at(-1);
  if (!leaf) return [{ name: 'the engine: style, layout, paint, GC' }];
  return leaf.origin === 'library' ? [...path, frameOf(leaf)] : path;
}

/** In milliseconds for one replay. */
export function profileStacks(profiles: ProfileSamples[]): Stack[] {
  return profiles.flatMap(({ places, stacks }) =>
    stacks.map(({ path, selfMs }) => ({
      frames: folded(path.flatMap((index) => places[index] ?? [])),
      amount: selfMs / profiles.length,
    })),
  );
}

/** Counts know no callers, so they are grouped by package and file. In blocks. */
export function countStacks({ functions }: CountSamples): Stack[] {
  return functions.map(({ place, blocks }) => ({
    frames: [
      { name: place.origin === 'library' ? libraryOf(place) : 'the app' },
      { name: place.file.split('/').at(-1) ?? '', file: place.file, location: place.file },
      frameOf(place),
    ],
    amount: blocks,
  }));
}

export function flameTree(base: Stack[], head: Stack[]): FlameNode {
  const root: FlameNode = { name: 'all', base: 0, head: 0, children: new Map() };
  for (const side of ['head', 'base'] as const) {
    for (const { frames, amount } of side === 'head' ? head : base) {
      let node = root;
      node[side] += amount;
      for (const frame of frames) {
        const child = node.children.get(keyOf(frame)) ?? { ...frame, base: 0, head: 0, children: new Map() };
        node.children.set(keyOf(frame), child);
        node = child;
        node[side] += amount;
      }
    }
  }
  return root;
}
