import type { Caveat } from '../../../core/run/caveat.js';
import type { LiveSamples } from '../../../core/run/live-samples.js';
import type { Platform } from '../../../core/targets.js';

/** The files of one build. Only Android has a test binary. */
export interface Binaries {
  app: string;
  test?: string | undefined;
}

/** What only the device can tell about the steps. */
interface DeviceReadings {
  samples: Pick<LiveSamples, 'refreshRateHz' | 'uiFrames' | 'device'>;
  caveats: Caveat[];
}

export interface DeviceWatch {
  finish(): Promise<DeviceReadings>;
  close(): void;
}

/** A phone, emulator or simulator, as far as Detox does not cover it. */
export interface Device {
  platform: Platform;
  id: string;
  /** Model, system and architecture. Runs are compared only when it is the same. */
  description: string;
  emulated: boolean;
  /** Installs the app afresh, and checks that it has this id. */
  install(binaries: Binaries, bundleId: string): Promise<void>;
  isDebuggable(bundleId: string): Promise<boolean>;
  /** Gives a function that words what the device logs about a crash from now on. */
  watchCrashes(): Promise<() => Promise<string>>;
  watchSteps(bundleId: string): Promise<DeviceWatch>;
  /** Types into the field that has the focus, where Detox would tap it again first. False for a key that it lacks. */
  press?(character: string): Promise<boolean>;
  /** Stops the app and takes back the ports that were opened to it. */
  release(bundleId: string, ports: number[]): Promise<void>;
}
