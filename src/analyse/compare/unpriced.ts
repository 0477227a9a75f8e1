import type { Caveat } from '../../core/run/caveat.js';
import type { Changes } from '../../core/run/changes.js';
import type { CountSamples } from '../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../core/run/sides.js';
import type { SentRequest } from '../../core/run/timeline.js';
import { changedLinesOf } from '../changes/changed-lines.js';
import { workOf } from '../cost/estimate.js';
import { sum } from '../stats/describe.js';
import { linkToStyle } from './causes/links.js';

/** For a verdict that rests on the estimate: what changed whose cost depends on more than counts can see. */
export function findUnpriced(counts: Sides<CountSamples>, changes: Changes | undefined): Caveat | undefined {
  if (!counts.head.dom || !counts.base.timeline || !counts.head.timeline) return undefined;
  const differ = (measure: (replay: CountSamples) => unknown): boolean => {
    const { base, head } = onBoth(counts, measure);
    return base !== head;
  };
  const bytesOf = (isWanted: (request: SentRequest) => boolean) => (replay: CountSamples) =>
    sum(
      (replay.timeline ?? []).flatMap(({ requests = [] }) => requests.filter(isWanted).map(({ rawBytes }) => rawBytes)),
    );
  const lines = changes ? changedLinesOf(changes, () => 'steps') : [];
  const drawsMore = lines.some(({ file }) =>
    counts.head.builtIns.some(({ kind, place }) => kind === 'canvas' && place.file === file),
  );
  const what = [
    (differ(bytesOf(({ kind }) => kind === 'style')) || lines.some(linkToStyle)) && 'styles',
    (drawsMore || differ((replay) => workOf(replay).canvas)) && 'drawing on a canvas',
    differ(bytesOf(({ url }) => url.endsWith('.wasm'))) && 'WebAssembly',
  ].filter((each) => each !== false);
  if (what.length === 0) return undefined;
  const message = `The change touches ${what.join(' and ')}, whose cost counts cannot price in full. A gate with the cpu and live passes measures it.`;
  return { code: 'unpriced', message };
}
