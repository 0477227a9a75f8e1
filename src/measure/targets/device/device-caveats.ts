import type { Caveat } from '../../../core/run/caveat.js';
import type { StagedApp } from './staged-app.js';

export function deviceCaveats({ handset, scenario }: StagedApp, debugBuild: boolean): Caveat[] {
  const caveats: (Caveat | false | undefined)[] = [
    {
      code: 'untested-on-hardware',
      message: `The ${handset.platform} target has not run on hardware yet, only against stand-ins. Check its numbers against another tool before you rely on them.`,
    },
    handset.emulated && {
      code: 'emulator',
      message:
        'This is an emulator or a simulator, so the timings are those of this computer and not of a phone. Compare them only with each other.',
    },
    debugBuild && {
      code: 'debug-build',
      message: 'This is a debug build, which is several times slower than what users get. Measure a release build.',
    },
    scenario.cpuThrottle > 1 && {
      code: 'device-state',
      message: 'A device cannot be throttled, so cpuThrottle was ignored. Use a slower device.',
    },
    scenario.tape && {
      code: 'not-on-tape',
      message: "On a device the tape answers sockets, and only those HTTP requests that go to the launch link's feed.",
    },
  ];
  return caveats.filter((caveat) => typeof caveat === 'object');
}
