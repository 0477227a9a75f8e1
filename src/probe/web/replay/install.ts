import type { Locator } from '../../../scenario/steps.js';
import { installChance, installTime } from '../../clock/time-and-chance.js';
import { Timers } from '../../clock/timers.js';
import { VirtualClock } from '../../clock/virtual-clock.js';
import { WorkCounter } from '../../count/work-counter.js';
import type { FrameOrder, ProbeSettings, Scroll } from '../../protocol.js';
import { DomCounter } from '../dom-counter.js';
import { describePage, findElement, navigate, pointOf } from '../elements.js';
import { glance } from '../glance.js';
import { PageScreen } from '../page-screen.js';
import { Scroller } from '../scroller.js';
import { Animations } from './animations.js';
import { holdAsyncWork } from './async-work.js';
import { queueBrowserTasks } from './browser-tasks.js';
import { Holds } from './holds.js';
import { nextRealFrame, runInOneFrame, runInOneTask, untilQuiet } from './real-time.js';
import { installEventSource } from './virtual-event-source.js';
import { VirtualStreams } from './virtual-streams.js';
import { installWebSocket } from './virtual-web-socket.js';

const FRAME_MS = 1000 / 60;
/** Room in a real frame for the tasks that scroll events and animation callbacks set off. */
const SPARE_SLOTS = 24;

/** Installs the probe of the replay passes, and returns what the harness may call. */
export function install({ epochMs, seed, counting, fromStartup }: ProbeSettings): object {
  const clock = new VirtualClock();
  const timers = new Timers(clock);
  const holds = new Holds(clock);
  const streams = new VirtualStreams(clock);
  const work = counting ? new WorkCounter() : undefined;
  const dom = work && new DomCounter(work);
  const screen = work && new PageScreen(work);
  const animations = new Animations();
  const leaks = new Set<string>();
  let gaveUp = false;
  let scroller: Scroller | undefined;
  /** The harness's time when this document's clock began. A page that setup loads begins late. */
  let offsetMs: number | undefined;

  const read = (api: string): number => {
    work?.builtIns.addClockRead(api);
    return clock.read();
  };
  installTime(read, () => epochMs + (offsetMs ?? 0));
  installChance(seed);
  timers.install();
  holdAsyncWork(holds);
  queueBrowserTasks(clock, (what) => leaks.add(what));
  installWebSocket(streams);
  installEventSource(streams);
  if (fromStartup) work?.start();

  const uncounted = <T>(look: () => T): T => (work ? work.uncounted(look) : look());
  const status = (): object => ({
    loaded: document.readyState === 'complete' || gaveUp,
    waitingFor: [...holds.waitingFor(), ...(document.fonts.status === 'loading' && !gaveUp ? ['fonts'] : [])],
    leaks: [...leaks],
  });

  function* beforeRendering(scrollBy: number | undefined): Generator<() => void> {
    // First, while the layout is clean, so that the scroll forces none.
    if (scrollBy !== undefined) scroller?.moveBy(scrollBy);
    yield* timers.dueTasks();
    screen?.look(clock.frameMs);
  }

  function* rendering(): Generator<() => void> {
    yield* timers.frameTasks();
    animations.advance(FRAME_MS);
    screen?.look(clock.frameMs);
    dom?.laidOut();
  }

  return {
    navigate,
    describePage: () => uncounted(describePage),
    glance: () => uncounted(glance),
    pointOf: (locator: Locator) => uncounted(() => pointOf(locator)),
    has: (locator: Locator) => uncounted(() => Boolean(findElement(locator))),
    beginScroll: (scroll: Scroll) => void (scroller = uncounted(() => new Scroller(scroll))),
    endScroll: () => uncounted(() => scroller?.movedPx() ?? 0),
    abandonHolds() {
      gaveUp = true;
      holds.abandon();
    },
    start: () => work?.start(),
    beginSteps: () => screen?.log.beginSteps(clock.frameMs),
    stop: () => work && { ...work.stop(), dom: dom?.report(), screen: screen?.report(clock.frameMs) },
    components: () => work?.renders.components,

    async frame({ timeMs, events, scrollBy }: FrameOrder): Promise<object> {
      offsetMs ??= timeMs - FRAME_MS;
      clock.frameMs = timeMs - offsetMs;
      holds.release();
      streams.deliver(events, offsetMs);
      if (events.some(({ type }) => type === 'message')) screen?.log.messagesCame(clock.frameMs);
      const tasks = beforeRendering(scrollBy);
      while (!(await runInOneTask(tasks))) await nextRealFrame();
      const callbacks = rendering();
      for (let spare = SPARE_SLOTS; !(await runInOneFrame(callbacks, timers.waitingForFrame + spare));) spare *= 4;
      await animations.deliverEvents();
      await untilQuiet();
      dom?.frameEnded();
      screen?.frameEnded();
      return { ...status(), requests: streams.takeRequests() };
    },

    /** Lets the browser finish what a response or an input began, with the clock still. A loading page may get no frame. */
    async settle(): Promise<object> {
      await untilQuiet();
      if (document.readyState === 'complete') await nextRealFrame();
      await untilQuiet();
      dom?.laidOut();
      return status();
    },
  };
}
