import { readFileSync } from 'node:fs';
import { constants, createContext, Script, type Context } from 'node:vm';
import yoga from 'yoga-layout';
import { packageFile } from '../../../core/system/package-files.js';
import type * as Probe from '../../../probe/native/index.js';
import type { HostOwner, HostSettings, Natives } from '../../../probe/native/owner.js';
import type { ReplaySettings } from '../../../probe/native/replay.js';
import { PROBE_URL } from '../../../probe/protocol.js';
import { BUNDLE_URL } from './bundle-url.js';
import type { TickCpu } from './timed-samples.js';

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

let workletMs = 0;

/** The CPU that this process has used, by the thread that a device would spend it on. */
export const cpuSoFar = (): TickCpu => ({ cpuMs: cpuMs() - workletMs, workletMs });

const natives: Natives = {
  yoga,
  atob,
  btoa,
  encodeUtf8: (text) => Buffer.from(text),
  decodeUtf8: (bytes) => new TextDecoder().decode(bytes),
  newGlobal: () => createContext(constants.DONT_CONTEXTIFY) as typeof globalThis,
  asWorklets(work) {
    const beforeMs = cpuMs();
    try {
      return work();
    } finally {
      workletMs += cpuMs() - beforeMs;
    }
  },
};

/**
 * A JavaScript context with none of Node's globals, for one React Native bundle. To run one in real time:
 *
 *     const realm = new Realm();
 *     const host = realm.host({ platform, viewport, colorScheme, launchUrl }, owner);
 *     realm.evaluate(readFileSync(bundleFile, 'utf8'));
 *     host.start();
 *
 * `owner` is a `HostOwner`: timers, a clock, sockets and fetch. Then `host.find`, `tap`, `type` and `scroll`.
 * `nativeBundle` builds the file.
 */
export class Realm {
  private readonly context: Context;
  private readonly probe: typeof Probe;

  /** With `ownMicrotasks`, the app's promises settle only when a replay says so. */
  constructor({ ownMicrotasks = false } = {}) {
    // An ordinary context sends every read of a global through an interceptor, which would be timed with the app.
    this.context = createContext(constants.DONT_CONTEXTIFY, ownMicrotasks ? { microtaskMode: 'afterEvaluate' } : {});
    const probe = readFileSync(packageFile('dist', 'probe', 'native.js'), 'utf8');
    this.probe = this.evaluate(`(() => {${probe}\nreturn probe;})()`, PROBE_URL) as typeof Probe;
  }

  host(settings: HostSettings, owner: HostOwner): Probe.NativeHost {
    return new this.probe.NativeHost(this.adopt(settings), owner, natives);
  }

  replay(settings: ReplaySettings): { replay: Probe.NativeReplay; recorder: Probe.Recorder | undefined } {
    const recorder = settings.recording ? new this.probe.Recorder(natives) : undefined;
    const nothing = new Script('');
    const runMicrotasks = (): void => void nothing.runInContext(this.context);
    return {
      replay: new this.probe.NativeReplay(this.adopt(settings), recorder?.natives ?? natives, runMicrotasks),
      recorder,
    };
  }

  evaluate(source: string, filename = BUNDLE_URL): unknown {
    return new Script(source, { filename }).runInContext(this.context, { displayErrors: false });
  }

  /** A copy made of this realm's objects and arrays, so that the app's `instanceof` knows them. */
  private adopt<T>(data: T): T {
    return (this.evaluate('JSON.parse', PROBE_URL) as (text: string) => T)(JSON.stringify(data));
  }
}
