import type { Caveat } from '../../../../core/run/caveat.js';
import type { Version } from '../installed/architecture.js';

const [OLDEST_TESTED, NEWEST_TESTED] = [76, 89];
const VERSION =
  /\w[. ]major\s*=\s*(\d+)\D{1,40}?minor\s*=\s*(\d+)\D{1,40}?(\d+)|major:\s*(0),\s*minor:\s*(\d+),\s*patch:\s*(\d+)/;

/** For a bundle that was given, and so may not come from the installed React Native. */
export function versionInBundle(source: string): Version | undefined {
  const [major, minor = 0, patch = 0] = VERSION.exec(source)?.slice(1).filter(Boolean).map(Number) ?? [];
  return major === undefined ? undefined : { major, minor, patch };
}

export function bundleCaveats(version: Version | undefined, hasSourceMap: boolean): Caveat[] {
  const caveats: Caveat[] = [];
  if (version?.major !== 0 || version.minor < OLDEST_TESTED || version.minor > NEWEST_TESTED) {
    const seen = version
      ? `This is React Native ${version.major}.${version.minor}`
      : 'The bundle does not say which React Native it has';
    const message = `${seen}. The native-js target is tested with 0.${OLDEST_TESTED} to 0.${NEWEST_TESTED}, so check that the app does its usual work, with an expect step.`;
    caveats.push({ code: 'untested-version', message });
  }
  if (!hasSourceMap) {
    const message =
      'The bundle has no source map, so causes cannot name your files. Bundle with --sourcemap-output, and name the file in app.native.sourceMap.';
    caveats.push({ code: 'no-source-maps', message });
  }
  return caveats;
}
