import type { Caveat } from '../../../run/caveat.js';

const TESTED_VERSIONS = ['0.86'];

/** The bundle's own record is used, since one that was given may not come from the installed React Native. */
const VERSION = /\w[. ]major\s*=\s*(\d+)\D{1,40}?minor\s*=\s*(\d+)|major:\s*(0),\s*minor:\s*(\d+),\s*patch/;

export function bundleCaveats(source: string, hasSourceMap: boolean): Caveat[] {
  const caveats: Caveat[] = [];
  const version = VERSION.exec(source)?.slice(1).filter(Boolean).join('.');
  if (version === undefined || !TESTED_VERSIONS.includes(version)) {
    const seen =
      version === undefined ? 'The bundle does not say which React Native it has' : `This is React Native ${version}`;
    const message = `${seen}. The native-js target is tested with ${TESTED_VERSIONS.join(' and ')}, so check that the app does its usual work, with an expect step.`;
    caveats.push({ code: 'untested-version', message });
  }
  if (!hasSourceMap) {
    const message =
      'The bundle has no source map, so causes cannot name your files. Bundle with --sourcemap-output, and name the file in app.native.sourceMap.';
    caveats.push({ code: 'no-source-maps', message });
  }
  return caveats;
}
