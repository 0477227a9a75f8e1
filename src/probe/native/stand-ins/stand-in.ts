import type { Blobs } from '../modules/blobs.js';
import type { Modules } from '../modules/registry.js';
import type { HostOwner, HostSettings, Natives } from '../owner.js';
import type { Input } from '../views/input.js';
import type { ViewEvents } from '../views/view-events.js';
import type { ViewTree } from '../views/view-tree.js';
import type { UiThread } from '../worklets/ui-thread.js';

export interface HostParts {
  settings: HostSettings;
  owner: HostOwner;
  natives: Natives;
  modules: Modules;
  blobs: Blobs;
  tree: ViewTree;
  events: ViewEvents;
  input: Input;
  ui: UiThread;
  /** What makes each of Nitro's objects, by name. */
  hybrids: Map<string, () => object>;
}

/** Plays the native half of one library. It runs for every app, so it only offers modules and views. */
export type StandIn = (host: HostParts) => void;
