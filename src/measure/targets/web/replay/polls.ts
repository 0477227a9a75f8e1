import { placeOfRequest } from '../../../../probe/protocol.js';

/** An answer that takes this long was kept back by the server. */
const SLOW_MS = 200;
/** A poll asks again within a few frames. */
const AT_ONCE_FRAMES = 6;

/** Finds the long polls to real servers. Held like other requests, they would be answered once in every frame. */
export class Polls {
  /** From now on these take as long as they really do. */
  readonly places: string[] = [];
  private readonly lastSlow = new Map<string, number>();
  private frame = 0;

  nextFrame(): void {
    this.frame++;
  }

  has(url: string): boolean {
    return this.places.includes(placeOfRequest(url));
  }

  note(url: string, tookMs: number): void {
    if (tookMs < SLOW_MS || this.has(url)) return;
    const place = placeOfRequest(url);
    const framesSince = this.frame - (this.lastSlow.get(place) ?? -Infinity);
    // Those of one frame were asked for together, and not one after the other.
    if (tookMs === Infinity || (framesSince > 0 && framesSince <= AT_ONCE_FRAMES)) this.places.push(place);
    this.lastSlow.set(place, this.frame);
  }
}
