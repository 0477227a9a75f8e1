import { drawingSvg } from '../../core/run/drawing-svg.js';
import type { CountSamples } from '../../core/run/replay-samples.js';

/** The screenshots or drawings of a run, as data URLs. Only one of its replays has any. */
export function picturesOf(replays: CountSamples[]): { atMs: number; url: string }[] {
  const { filmstrip = [], drawings = [] } =
    replays.find((each) => each.filmstrip?.length || each.drawings?.length) ?? {};
  return [
    ...filmstrip.map(({ atMs, webp }) => ({ atMs, url: `data:image/webp;base64,${webp}` })),
    ...drawings.map(({ atMs, drawing }) => ({
      atMs,
      url: `data:image/svg+xml;base64,${Buffer.from(drawingSvg(drawing)).toString('base64')}`,
    })),
  ];
}
