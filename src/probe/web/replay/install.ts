import { watchLanguage } from '../../count/language-built-ins.js';
import type { FrameOrder, ProbeSettings, Scroll } from '../../protocol.js';
import { shareDevToolsHook } from '../../react/devtools-hook.js';
import { DomCounter } from '../dom-counter.js';
import { offers } from '../offers.js';
import { pageCalls } from '../page-calls.js';
import { PageScreen } from '../page-screen.js';
import { patchCall } from '../patch.js';
import type { Scope } from '../scope.js';
import { Scroller } from '../scroller.js';
import { Animations } from './animations.js';
import { pauseForChunks } from './chunks.js';
import { Departures } from './departures.js';
import { FrameLoops } from './frame-loops.js';
import { hurryFrame, nextRealFrame, runInOneFrame, runInOneTask, untilQuiet } from './real-time.js';
import { FRAME_MS, Realm } from './realm.js';
import { Roots } from './roots.js';
import { takeOver } from './take-over.js';
import { installViewTransitions } from './view-transitions.js';

/** Room in a real frame for the tasks that scroll events and animation callbacks set off. */
const SPARE_SLOTS = 24;
const SCROLLS = ['scroll', 'scrollTo', 'scrollBy', 'scrollIntoView'];

/** What a page's probe gives those of its frames. */
interface Page {
  realm: Realm;
  /** Gives the frame's number. */
  watch(scope: Scope): number;
}

/** Puts a frame of the page's origin on the page's clock, and under its counters. */
export function join({ page }: { page: Page }): void {
  const { realm } = page;
  let left = false;
  addEventListener('pagehide', () => (left = true));
  shareDevToolsHook(top ?? window);
  if (realm.work) watchLanguage(realm.work.builtIns);
  takeOver(realm, realm.settings.seed + page.watch(window), () => !left && !window.closed);
  installViewTransitions(realm);
}

/** Installs the probe of the replay passes, and returns what the harness may call. */
export function install(settings: ProbeSettings): object {
  const realm = new Realm(settings);
  const { clock, timers, holds, work, longestTask } = realm;
  const roots = new Roots();
  const dom = work && new DomCounter(work, roots);
  const screen = work && new PageScreen(work, roots);
  const animations = new Animations(roots);
  const loops = new FrameLoops();
  const departures = new Departures();
  const resumeTasks = pauseForChunks(timers);
  let [gaveUp, windows, lastId] = [false, 0, 0];
  let drawn = { calledBack: false, changed: false };
  let heardAtMs: number | undefined;
  let scroller: Scroller | undefined;

  const watch = (scope: Scope): number => {
    for (const watcher of [roots, dom, screen]) watcher?.watch(scope);
    animations.watch(scope, clock);
    scope.addEventListener('timeupdate', () => realm.leaks.add('audio or video'), { capture: true });
    for (const name of SCROLLS) {
      for (const owner of [scope, scope.Element.prototype])
        patchCall(owner, name, (call, args) => {
          if ((args[0] as ScrollOptions | null | undefined)?.behavior === 'smooth')
            realm.leaks.add('a smooth scroll (replayed as one jump)');
          return call(...args);
        });
    }
    return windows++;
  };
  realm.heard = () => {
    if (heardAtMs !== clock.frameMs) screen?.log.messagesCame((heardAtMs = clock.frameMs));
  };
  takeOver(realm, settings.seed + watch(window));
  installViewTransitions(realm);
  if (settings.fromStartup) work?.start();

  const uncounted = <T>(look: () => T): T => realm.uncounted(look);
  const status = (): object => {
    const own = realm.status();
    if (document.fonts.status === 'loading' && !gaveUp) own.waitingFor.push('fonts');
    const tally = work && { ...work.builtIns.totals, ...dom?.totals };
    return {
      ...own,
      loaded: document.readyState === 'complete' || gaveUp,
      spunMs: clock.spunMs,
      tally,
      isLeaving: departures.isHeld,
    };
  };

  function* beforeRendering(scrollBy: number | undefined): Generator<() => void> {
    // First, while the layout is clean, so that the scroll forces none.
    if (scrollBy !== undefined) scroller?.moveBy(scrollBy);
    yield* longestTask.time(timers.dueTasks());
    drawn = { calledBack: timers.isAnimating, changed: screen?.look(clock.frameMs) ?? false };
  }

  function* rendering(): Generator<() => void> {
    yield* longestTask.time(timers.frameTasks());
    const moved = animations.advance(FRAME_MS);
    if (screen?.look(clock.frameMs)) drawn.changed = true;
    if (work?.active) loops.note({ ...drawn, ...moved });
    dom?.laidOut();
  }

  /** Lets the browser finish what a response or an input began, with the clock still. A loading page may get no frame. */
  async function settle(callbacks?: Iterator<() => void>): Promise<object> {
    await untilQuiet();
    if (document.readyState === 'complete') {
      hurryFrame();
      await runInOneFrame(callbacks ?? [].values(), callbacks ? timers.waitingForFrame : 0);
    }
    await untilQuiet();
    dom?.laidOut();
    lastId = clock.lastId;
    return status();
  }

  return {
    ...pageCalls(uncounted, untilQuiet),
    page: { realm, watch } satisfies Page,
    status,
    offers: () => uncounted(offers),
    beginScroll: (scroll: Scroll) => void (scroller = uncounted(() => new Scroller(scroll))),
    endScroll: () => uncounted(() => scroller?.movedPx() ?? 0),
    abandonHolds() {
      gaveUp = true;
      holds.abandon();
    },
    start() {
      work?.start();
      dom?.start();
    },
    // Asking for them puts each where it is due, and recalculates their styles.
    showAnimations: () => void document.getAnimations(),
    beginSteps() {
      screen?.log.beginSteps(clock.frameMs);
      departures.watch();
    },
    resume: () => work?.start(),
    leave: () => departures.release(),
    stay: () => departures.stay(),
    stop: () =>
      work && {
        ...work.stop(),
        dom: { ...dom?.report(), animations: loops.counts },
        screen: screen?.report(clock.frameMs),
      },
    styleSheets: () => roots.onScreen().flatMap((root) => [...root.styleSheets].flatMap(({ href }) => href ?? [])),
    components: () => work?.renders.components,

    async frame(order: FrameOrder): Promise<object> {
      resumeTasks();
      realm.beginFrame(order);
      animations.review();
      if (order.elsewhere?.heard || order.events.some(({ type }) => type === 'message')) realm.heard();
      if (order.elsewhere?.drew) screen?.drewUnseen();
      const tasks = beforeRendering(order.scrollBy);
      while (!(await runInOneTask(tasks))) await nextRealFrame();
      const callbacks = order.again ? [].values() : rendering();
      if (order.scrollBy === undefined) hurryFrame();
      for (let spare = SPARE_SLOTS; !(await runInOneFrame(callbacks, timers.waitingForFrame + spare));) spare *= 4;
      await animations.deliverEvents();
      await untilQuiet();
      dom?.frameEnded();
      screen?.frameEnded();
      lastId = clock.lastId;
      return { ...status(), requests: realm.streams.takeRequests(), longestTaskMs: longestTask.take() };
    },

    settle: () => settle(),
    /** After an input, the animation callbacks that it asked for run before the paint. Timers and React's scheduler do not. */
    respond: () => settle(timers.frameCallbacksAfter(lastId)),
  };
}
