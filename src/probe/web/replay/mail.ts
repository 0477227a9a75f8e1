import type { VirtualClock } from '../../clock/virtual-clock.js';
import { realNow } from './real-time.js';
import { isPort, wasTransferred } from './transferred.js';

/** What the probes of two threads tell each other. The app sees none of it. */
export type Word = 'hello' | 'ready' | 'end';

type Letter = Pick<MessageEvent<unknown>, 'data' | 'ports'> & Partial<Pick<MessageEvent, 'origin' | 'source'>>;

/** Follows a message that passed ports on, with the letters that each had not yet given to the app. */
interface Enclosure {
  __cvBench: Letter[][];
}

interface Box {
  /** They wait for the next turn. */
  letters: Letter[];
  /** They have a task in this turn. */
  due: Letter[];
  /** What the last message brought. */
  lastPorts: readonly MessagePort[];
  /** A port keeps its messages until the app starts it. */
  open: boolean;
  /** Whether the other end counts what it sends. */
  counted: boolean;
  hear: ((word: Word) => void) | undefined;
}

const STRANDED = 'a port that was transferred with messages pending (they are lost or late)';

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
    private readonly leaks: Set<string>,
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
    this.boxes.set(target, { letters: [], due: [], lastPorts: [], open, counted, hear });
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
    if (box) Object.assign(box, { open: false, letters: [], due: [] });
    this.filled.delete(target);
  }

  /** The browser sends a port's waiting messages along with it, but those taken in here must be sent after it. */
  sendAfter(ports: readonly MessagePort[], send: (enclosure: Enclosure, transfer: MessagePort[]) => void): void {
    const letters = ports.map((port) => {
      const { due = [], letters = [] } = this.boxes.get(port) ?? {};
      this.shut(port);
      return [...due, ...letters].map(({ data, ports }) => ({ data, ports }));
    });
    if (letters.flat().length === 0) return;
    const within = letters.flat().flatMap((letter) => letter.ports);
    try {
      send({ __cvBench: letters }, within);
    } catch {
      // One of them holds what cannot be copied, such as a stream.
      return void this.leaks.add(STRANDED);
    }
    this.sendAfter(within, send);
  }

  /** Queues what has arrived, at the start of the frame. */
  release(): void {
    const rank = (target: EventTarget): number => this.order.get(target) ?? 0;
    for (const target of [...this.filled].sort((a, b) => rank(a) - rank(b))) {
      // It left by a way that cannot be watched, such as a window's `postMessage`.
      if (isPort(target) && wasTransferred(target)) {
        this.leaks.add(STRANDED);
        this.shut(target);
      }
      const box = this.boxes.get(target);
      if (!box?.open) continue;
      this.filled.delete(target);
      for (const letter of box.letters.splice(0)) {
        box.due.push(letter);
        this.clock.schedule(this.clock.taskMs, () => deliver(target, box.due.shift()));
      }
    }
  }

  private readonly intercept = (event: Event): void => {
    const target = event.currentTarget;
    const box = target && event.isTrusted && this.boxes.get(target);
    if (!box) return;
    if (event.type === 'messageerror') return void (box.counted && this.out--);
    const fromMs = realNow();
    const { data, ports } = event as MessageEvent<{ __cvBench?: Word } | Enclosure | null>;
    this.decodingMs += realNow() - fromMs;
    const word = data?.__cvBench;
    if (word || !this.atOnce) event.stopImmediatePropagation();
    if (typeof word === 'string') return box.hear?.(word);
    if (box.counted) this.out--;
    for (const port of ports) this.adopt(port);
    if (word) word.forEach((letters, index) => this.putFirst(letters, box.lastPorts[index]));
    box.lastPorts = ports;
    if (word || this.atOnce) return;
    box.letters.push(event as MessageEvent);
    this.filled.add(target);
  };

  private putFirst(letters: Letter[], port: MessagePort | undefined): void {
    if (letters.length === 0) return;
    const box = port && this.boxes.get(port);
    if (!box || this.atOnce) this.leaks.add(STRANDED);
    if (!box) return;
    box.letters = [...letters, ...box.letters];
    this.filled.add(port);
  }
}

type WatchOptions = Partial<Pick<Box, 'open' | 'counted' | 'hear'>>;

function deliver(target: EventTarget, letter: Letter | undefined): void {
  if (!letter) return;
  const { data, ports, origin = '', source = null } = letter;
  target.dispatchEvent(new MessageEvent('message', { data, origin, ports: [...ports], source }));
}

const realStart = MessagePort.prototype.start;
