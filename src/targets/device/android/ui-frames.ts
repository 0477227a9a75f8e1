import { InvalidIteration, messageOf } from '../../../errors.js';
import { mergeFrames, type UiFrame } from '../../../gfxinfo/frame-rows.js';
import { readGfxinfo } from '../../../gfxinfo/read-gfxinfo.js';
import type { Caveat } from '../../../run/caveat.js';

/** A dump holds the last 120 frames, which at 144 Hz is 833 ms. */
const POLL_MS = 500;
/** Some frames have no row of use, because Android flags them. */
const LEAST_SHARE_SEEN = 0.9;
const FEW_FRAMES = 10;

export interface UiFramePoll {
  finish(): Promise<{ frames: UiFrame[]; caveats: Caveat[] }>;
  close(): void;
}

/** Collects the UI thread's frames from now on. `gfxinfo` runs `dumpsys gfxinfo` for the app, with more arguments. */
export async function pollUiFrames(gfxinfo: (argument: string) => Promise<string>): Promise<UiFramePoll> {
  const rows: UiFrame[] = [];
  const take = async (): Promise<number> => {
    const { frames, summary } = readGfxinfo(await gfxinfo('framestats'));
    rows.push(...frames);
    return summary?.frames ?? 0;
  };
  await gfxinfo('reset');
  let taking: Promise<unknown> | undefined;
  // A dump that fails on the way costs only its frames, and the count at the end shows that.
  const poll = (): void => void (taking ??= take().catch(String).finally(rest));
  const rest = (): void => (taking = undefined);
  const timer = setInterval(poll, POLL_MS);

  return {
    close: () => clearInterval(timer),
    async finish() {
      clearInterval(timer);
      await taking;
      const drawn = await take().catch((error: unknown) => {
        throw new InvalidIteration(`The UI thread's frames could not be read. ${messageOf(error)}`);
      });
      const frames = mergeFrames(rows);
      const firstMs = frames[0]?.vsyncMs ?? 0;
      const message =
        'Android drew more frames than adb could fetch, so the ui- metrics cover only some. Use a cable, not Wi-Fi.';
      const missed = frames.length < drawn * LEAST_SHARE_SEEN - FEW_FRAMES;
      return {
        frames: frames.map((frame) => ({ ...frame, vsyncMs: frame.vsyncMs - firstMs })),
        caveats: missed ? [{ code: 'device-state', message }] : [],
      };
    },
  };
}
