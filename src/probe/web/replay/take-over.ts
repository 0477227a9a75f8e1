import { installChance, installTime } from '../../clock/time-and-chance.js';
import { alignDatedThings } from '../dated-things.js';
import { BODY_READERS, holdAsyncWork } from './async-work.js';
import { installPlatformTime } from './platform-time.js';
import type { Realm } from './realm.js';
import { watchThreads } from './threads.js';
import { installEventSource } from './virtual-event-source.js';
import { installFetch } from './virtual-fetch.js';
import { installWebSocket } from './virtual-web-socket.js';
import { installXhr } from './virtual-xhr.js';

/** Puts this global scope on the realm's clock. A frame's scope shares its page's realm, for as long as it is `alive`. */
export function takeOver(realm: Realm, seed: number, alive?: () => boolean): void {
  const { clock, holds, streams, epochMs } = realm;
  installTime(realm.read, epochMs);
  installChance(seed);
  realm.timers.install(globalThis, alive);
  installPlatformTime(clock, epochMs);
  alignDatedThings(() => Math.floor(epochMs() + clock.taskMs), true);
  holdAsyncWork(holds);
  watchThreads(realm);
  installWebSocket(streams);
  installEventSource(streams);
  // What a service worker fetches is paced by the page that it is for.
  if (realm.answersAtOnce) {
    holds.holdCalls(globalThis, ['fetch']);
    holds.holdCalls(Response.prototype, BODY_READERS);
  } else {
    installFetch(realm);
    installXhr(realm);
  }
}
