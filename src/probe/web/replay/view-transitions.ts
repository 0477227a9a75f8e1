import { patchCall, prototypeOf } from '../patch.js';
import type { Realm } from './realm.js';

type Update = (() => unknown) | undefined;
interface Options {
  update?: Update;
  types?: string[] | null;
}

/** The browser's own cross-fade. */
const USUAL_MS = 250;
const PARTS = ['group', 'old', 'new'];

/**
 * The browser draws nothing while a transition's update runs, and draws without pause while its animations do, and a
 * replay can go on in neither. So the update runs by itself, and the transition ends when its styles say that it would.
 */
export function installViewTransitions(realm: Realm): void {
  const { clock } = realm;
  const at = (timeMs: number): Promise<void> => new Promise((resolve) => clock.schedule(timeMs, resolve));
  let skipCurrent: (() => void) | undefined;

  patchCall(prototypeOf('Document'), 'startViewTransition', (_, [given]) => {
    const { update, types } =
      typeof given === 'function' ? { update: given as Update, types: [] } : { ...(given as Options) };
    skipCurrent?.();
    let [isSkipped, skip] = [false, (): void => undefined];
    const skipped = new Promise<void>((resolve) => (skip = () => resolve(void (isSkipped = true))));
    skipCurrent = skip;

    const updateCallbackDone = at(clock.frameMs + 1).then(async () => void (await update?.()));
    const ready = updateCallbackDone.then(() => {
      if (isSkipped) throw new DOMException('Transition was skipped', 'AbortError');
    });
    const finished = updateCallbackDone.then(() =>
      Promise.race([skipped, at(clock.taskMs + realm.uncounted(lengthMs))]),
    );
    for (const promise of [ready, finished]) promise.catch(() => undefined);
    return { ready, finished, updateCallbackDone, skipTransition: skip, types: new Set(types) };
  });
}

/** Outside a real transition, these styles hold only what the app itself has set. */
function lengthMs(): number {
  const ends = PARTS.map((part) => {
    const style = getComputedStyle(document.documentElement, `::view-transition-${part}(root)`);
    return 1000 * (parseFloat(style.animationDuration) + parseFloat(style.animationDelay)) || 0;
  });
  return Math.max(...ends) || USUAL_MS;
}
