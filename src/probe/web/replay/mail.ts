import type { VirtualClock } from '../../clock/virtual-clock.js';
import { realNow } from './real-time.js';

/** What the probes of two threads tell each other. The app sees none of it. */
export type Word = 'hello' | 'ready' | 'end';

interface Box {
  letters: MessageEvent[];
  /** A port keeps its messages until the app starts it. */
  open: boolean;
  /** Whether the other end counts what it sends. */
  counted: boolean;
  hear: ((word: Word) => void) | undefined;
}

/**
 * Messages between threads. They travel for real, so that what is transferred is, and are then kept until the next turn.
 * The harness gives that turn once all that was sent has arrived.
 */
export class Mail {
  /** Sent, less received. Over all threads it comes to nought when nothing is under way. */
  out = 0;
  /** Real time spent on decoding messages. */
  decodingMs = 0;
  /** In the order in which they became known, which is the order of delivery. */
  private readonly order = new WeakMap<EventTarget, number>();
  private readonly boxes = new WeakMap<EventTarget, Box>();
  private readonly filled = new Set<EventTarget>();
  private known = 0;

  /** `atOnce` leaves the delivery to the browser. */
  constructor(
    private readonly clock: VirtualClock,
    private readonly atOnce: boolean,
  ) {}

  get waiting(): boolean {
    return [...this.filled].some((target) => this.boxes.get(target)?.open);
  }

  knows(target: EventTarget): boolean {
    return this.boxes.has(target);
  }

  /**
   * Takes the first place among the listeners of something that may come to be watched. Outside the DOM's tree Chrome
   * calls listeners in the order of their adding, capturing or not, so one that the app added first would hear twice.
   */
  listenFirst(target: EventTarget): void {
    // Adding the same listener again changes nothing.
    for (const type of ['message', 'messageerror']) target.addEventListener(type, this.intercept, { capture: true });
  }

  /** Takes over the messages of something whose other end is in another thread. `counted` when that end counts them. */
  watch(target: EventTarget, { open = true, counted = true, hear }: WatchOptions = {}): void {
    if (this.knows(target)) return;
    this.boxes.set(target, { letters: [], open, counted, hear });
    this.order.set(target, this.known++);
    this.listenFirst(target);
  }

  /** A port from another thread. It is started for real, or what was sent to it would seem to be under way. */
  adopt(port: MessagePort, hear?: (word: Word) => void): void {
    this.watch(port, { open: false, hear });
    if (!this.atOnce) realStart.call(port);
  }

  open(target: EventTarget): void {
    const box = this.boxes.get(target);
    if (box) box.open = true;
  }

  /** Nothing more is delivered from it. */
  shut(target: EventTarget): void {
    const box = this.boxes.get(target);
    if (box) box.open = false;
  }

  /** Queues what has arrived, at the start of the frame. */
  release(): void {
    const rank = (target: EventTarget): number => this.order.get(target) ?? 0;
    for (const target of [...this.filled].sort((a, b) => rank(a) - rank(b))) {
      const box = this.boxes.get(target);
      if (!box?.open) continue;
      this.filled.delete(target);
      for (const { data, origin, ports, source } of box.letters.splice(0)) {
        const copy = new MessageEvent('message', { data, origin, ports: [...ports], source });
        this.clock.schedule(this.clock.taskMs, () => void (box.open && target.dispatchEvent(copy)));
      }
    }
  }

  private readonly intercept = (event: Event): void => {
    const target = event.currentTarget;
    const box = target && event.isTrusted && this.boxes.get(target);
    if (!box) return;
    if (event.type === 'messageerror') return void (box.counted && this.out--);
    const fromMs = realNow();
    const { data, ports } = event as MessageEvent<{ __cvBench?: Word } | null>;
    this.decodingMs += realNow() - fromMs;
    const word = data?.__cvBench;
    if (word || !this.atOnce) event.stopImmediatePropagation();
    if (word) return box.hear?.(word);
    if (box.counted) this.out--;
    for (const port of ports) this.adopt(port);
    if (this.atOnce) return;
    box.letters.push(event as MessageEvent);
    this.filled.add(target);
  };
}

type WatchOptions = Partial<Omit<Box, 'letters'>>;

const realStart = MessagePort.prototype.start;
