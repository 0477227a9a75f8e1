export interface Task {
  id: number;
  atMs: number;
  run: () => void;
}

/** Each read moves the clock by this much, so that a loop that waits on it ends. A power of two adds up exactly. */
const HAIR_MS = 1 / 1024;

/** Time that passes only when told to, and the tasks that wait for it. */
export class VirtualClock {
  /** The end of the frame being replayed. */
  frameMs = 0;
  /** When the running task was due. Timers count from here, so extra reads of the clock do not shift them. */
  taskMs = 0;
  /** How far reads alone have moved it: the time that busy-waits would have taken. */
  spunMs = 0;
  private readingMs = 0;
  lastId = 0;
  /** Latest first, so that the next to run is popped. */
  private readonly queue: Task[] = [];

  read(): number {
    this.spunMs += HAIR_MS;
    this.readingMs = Math.max(this.readingMs, this.taskMs) + HAIR_MS;
    return this.readingMs;
  }

  /** Tasks due at the same time run in the order they were scheduled. `id` renews a repeating timer. */
  schedule(atMs: number, run: () => void, id = this.nextId()): number {
    let [low, high] = [0, this.queue.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.queue[middle]?.atMs ?? 0) > atMs) low = middle + 1;
      else high = middle;
    }
    this.queue.splice(low, 0, { id, atMs, run });
    return id;
  }

  /** Runs after the ticks and timers of this frame, which is where React's scheduler gets its turn. */
  post(run: () => void): number {
    return this.schedule(this.frameMs, run);
  }

  /** How many tasks wait for no later frame. */
  get due(): number {
    return this.queue.filter(({ atMs }) => atMs <= this.frameMs).length;
  }

  nextId(): number {
    return ++this.lastId;
  }

  cancel(id: unknown): void {
    const index = this.queue.findIndex((task) => task.id === id);
    if (index >= 0) this.queue.splice(index, 1);
  }

  /** The next task of this frame, with the clock moved to it. When there is none, the clock moves to the frame's end. */
  takeDue(): Task | undefined {
    const task = (this.queue.at(-1)?.atMs ?? Infinity) <= this.frameMs ? this.queue.pop() : undefined;
    this.taskMs = Math.max(this.taskMs, task?.atMs ?? this.frameMs);
    return task;
  }
}
