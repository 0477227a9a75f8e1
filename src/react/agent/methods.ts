import type { Commits } from './commits.js';
import { describeScreen, findElement, handleOf, isInView, shownFrom, type Found } from './elements.js';
import type { Invitation } from './invitation.js';
import { AGENT_VERSION, type ElementQuery } from './protocol.js';
import { startRecording, type FpsMonitor, type Recording } from './recording.js';
import { nearestScrollView, nextFrame, scrollSteadily } from './scroll.js';
import { watchSockets } from './sockets.js';

export type Methods = Record<string, (...args: never[]) => unknown>;

/** Looking walks the whole tree on the thread that is being measured, so it is not done every frame. */
const LOOK_EVERY_MS = 50;

/** What cv-bench may ask of the app. */
export function agentMethods(invitation: Invitation, commits: Commits, Monitor: new () => FpsMonitor): Methods {
  const launchedMs = performance.now();
  let recording: Recording | undefined;
  const socketUrls = watchSockets(invitation.route, () => recording);
  commits.listener = (root) => recording?.commit(root);
  const roots = (): Found[] => [...commits.roots].map(({ current }) => ({ fiber: current, above: undefined }));
  const shown = (): Found[] => roots().flatMap((root) => shownFrom(root));

  return {
    hello: () => ({ version: AGENT_VERSION, development: (globalThis as { __DEV__?: boolean }).__DEV__ === true }),
    describeScreen: () => (commits.roots.size > 0 ? describeScreen(shown()) : null),
    handleOf: (query: ElementQuery, byPosition = false) => handleOf(shown(), query, byPosition),
    has(query: ElementQuery, inView: boolean) {
      const found = findElement(shown(), query);
      return found !== undefined && (!inView || isInView(found));
    },
    mark: (name: string) => recording?.mark(name),
    progress: () => recording?.progress(),

    /** How long after launch the element came or went, or null if it did not in time. */
    async until(query: ElementQuery, present: boolean, timeoutMs: number) {
      const deadlineMs = performance.now() + timeoutMs;
      while (Boolean(findElement(shown(), query)) !== present) {
        if (performance.now() > deadlineMs) return null;
        await new Promise((resolve) => setTimeout(resolve, LOOK_EVERY_MS));
      }
      return performance.now() - launchedMs;
    },

    scroll(query: ElementQuery, axis: 'x' | 'y', pxPerSecond: number, seconds: number) {
      const named =
        (query.testId ?? query.text ?? query.matches ?? query.testIdMatches) === undefined
          ? roots()[0]
          : findElement(shown(), query);
      const view = named && nearestScrollView(named, axis);
      return view ? scrollSteadily(view, axis, pxPerSecond, seconds) : 0;
    },

    // Both ends fall on a frame: JSFPSMonitor would miss a stall that came just before it stopped.
    async start() {
      await nextFrame();
      recording = startRecording(new Monitor());
    },

    async stop() {
      await nextFrame();
      const samples = recording?.stop();
      recording = undefined;
      return { ...samples, socketUrls: [...socketUrls], sawReact: commits.roots.size > 0 };
    },
  };
}
