import { mergeFrames, type UiFrame } from '../../../../analyse/readers/gfxinfo/frame-rows.js';
import { readGfxinfo } from '../../../../analyse/readers/gfxinfo/read-gfxinfo.js';
import { InvalidIteration, messageOf } from '../../../../core/errors.js';
import type { Caveat } from '../../../../core/run/caveat.js';

/** A dump holds the last 120 frames, which at 144 Hz is 833 ms. On a slower display, dumps can be rarer. */
const FIRST_POLL_MS = 500;
const FRAMES_PER_POLL = 80;
/** The rest of a dump's time goes to adb. */
const LONGEST_HOLD_MS = 100;
/** Some frames have no row of use, because Android flags them. */
const MIN_SHARE_SEEN = 0.9;
const FEW_FRAMES = 10;

export interface UiFramePoll {
  finish(): Promise<{ frames: UiFrame[]; caveats: Caveat[] }>;
  close(): void;
}

/**
 * Collects the UI thread's frames from now on. `gfxinfo` runs `dumpsys gfxinfo` for the app, with more arguments. Recent
 * Android makes a dump on that very thread, so the frames that one may have held up are left out.
 */
export async function pollUiFrames(gfxinfo: (argument: string) => Promise<string>): Promise<UiFramePoll> {
  const rows: UiFrame[] = [];
  const holds: { fromMs: number; toMs: number }[] = [];
  let pollMs = FIRST_POLL_MS;
  const take = async (): Promise<number> => {
    const askedMs = performance.now();
    const dump = await gfxinfo('framestats');
    // On the clock of the frames.
    const fromMs = Number(/^Uptime: (\d+)/m.exec(dump)?.[1]);
    holds.push({ fromMs, toMs: fromMs + Math.min(performance.now() - askedMs, LONGEST_HOLD_MS) });
    const { frames, summary } = readGfxinfo(dump);
    rows.push(...frames);
    // A display that adapts its rate may go back to its highest.
    const hz = Math.max(...rows.slice(-1000).map(({ intervalMs = 0 }) => (intervalMs ? 1000 / intervalMs : 144)));
    if (hz > 0) pollMs = (1000 * FRAMES_PER_POLL) / hz;
    return summary?.frames ?? 0;
  };
  await gfxinfo('reset');
  let taking: Promise<unknown> | undefined;
  let timer: NodeJS.Timeout | undefined;
  // A dump that fails on the way costs only its frames, and the count at the end shows that.
  const poll = (): void => {
    timer = setTimeout(poll, pollMs);
    taking ??= take()
      .catch(String)
      .finally(() => (taking = undefined));
  };
  timer = setTimeout(poll, pollMs);

  return {
    close: () => clearTimeout(timer),
    async finish() {
      clearTimeout(timer);
      await taking;
      const during = [...holds];
      const isHeld = ({ vsyncMs, durationMs }: UiFrame): boolean =>
        during.some(({ fromMs, toMs }) => vsyncMs <= toMs && vsyncMs + durationMs >= fromMs);
      const drawn = await take().catch((error: unknown) => {
        throw new InvalidIteration(`The UI thread's frames could not be read. ${messageOf(error)}`);
      });
      const frames = mergeFrames(rows);
      const firstMs = frames[0]?.vsyncMs ?? 0;
      const message =
        'Android drew more frames than adb could fetch, so the ui- metrics cover only some. Use a cable, not Wi-Fi.';
      const missed = frames.length < drawn * MIN_SHARE_SEEN - FEW_FRAMES;
      return {
        frames: frames
          .filter((frame) => !isHeld(frame))
          .map((frame) => ({ ...frame, vsyncMs: frame.vsyncMs - firstMs })),
        caveats: missed ? [{ code: 'device-state', message }] : [],
      };
    },
  };
}
