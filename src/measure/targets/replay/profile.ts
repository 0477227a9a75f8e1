import { placeKey, type Place } from '../../../core/run/place.js';
import type { ProfileSamples } from '../../../core/run/replay-samples.js';
import type { Scripts } from './scripts.js';

/** The part of V8's sampling profile that is used. */
export interface CpuProfile {
  nodes: {
    id: number;
    children?: number[];
    callFrame: { functionName: string; url: string; lineNumber: number; columnNumber: number };
  }[];
  samples?: number[];
  timeDeltas?: number[];
}

export const SAMPLE_INTERVAL_US = 250;

/** A longer gap means that the thread was not running, which is no fault of the code that it stopped in. */
const LONGEST_SAMPLE_US = SAMPLE_INTERVAL_US * 3;

export function profileSamples({ nodes, samples = [], timeDeltas = [] }: CpuProfile, scripts: Scripts): ProfileSamples {
  const selfMs = new Map<number, number>();
  samples.forEach((id, index) => {
    const us = Math.min(Math.max(timeDeltas[index] ?? 0, 0), LONGEST_SAMPLE_US);
    selfMs.set(id, (selfMs.get(id) ?? 0) + us / 1000);
  });

  const places: Place[] = [];
  const indexes = new Map<string, number>();
  const indexOf = (place: Place): number => {
    if (!indexes.has(placeKey(place))) indexes.set(placeKey(place), places.push(place) - 1);
    return indexes.get(placeKey(place)) ?? 0;
  };

  const byId = new Map(nodes.map((node) => [node.id, node]));
  const stacks = new Map<string, ProfileSamples['stacks'][number]>();
  const open = nodes.slice(0, 1).map((node) => ({ node, above: [] as number[] }));
  for (let next = open.pop(); next; next = open.pop()) {
    const { functionName, url, lineNumber, columnNumber } = next.node.callFrame;
    const place = scripts.get(url)?.functionAt({ line: lineNumber, column: columnNumber }, functionName);
    const path = place ? [...next.above, indexOf(place)] : next.above;
    const ms = selfMs.get(next.node.id) ?? 0;
    // Outside the app's frames, only the engine's own work is kept: the rest is idle time, or the probe.
    if (ms > 0 && (path.length > 0 || functionName === '(program)' || functionName === '(garbage collector)')) {
      stacks.set(path.join(), { path, selfMs: ms + (stacks.get(path.join())?.selfMs ?? 0) });
    }
    for (const node of (next.node.children ?? []).flatMap((id) => byId.get(id) ?? [])) open.push({ node, above: path });
  }
  return { pass: 'profile', places, stacks: [...stacks.values()] };
}
