/** A shorter run is a wait for the next paint or two, and no loop. */
const MIN_LOOP_FRAMES = 10;

/** Counts the frames that only animations ask for. */
export class FrameLoops {
  readonly counts = { running: false, steps: 0, frames: 0, idleFrames: 0 };
  private idleInARow = 0;

  /** `steps` are of the CSS and Web Animations that need the main thread. */
  note(frame: { running: number; steps: number; calledBack: boolean; changed: boolean }): void {
    this.counts.running ||= frame.running > 0;
    this.counts.steps += frame.steps;
    if (frame.steps > 0 && !frame.changed) this.counts.frames++;
    this.idleInARow = frame.calledBack && !frame.changed && frame.steps === 0 ? this.idleInARow + 1 : 0;
    if (this.idleInARow >= MIN_LOOP_FRAMES)
      this.counts.idleFrames += this.idleInARow === MIN_LOOP_FRAMES ? MIN_LOOP_FRAMES : 1;
  }
}
