import type { Caveat } from '../../../core/run/caveat.js';
import type { Place } from '../../../core/run/place.js';
import type { WorkReport } from './components.js';

/** Doubts about the build itself. `places` are those of the code that ran. */
export function buildCaveats(react: WorkReport['react'], places: Place[]): Caveat[] {
  const caveats: Caveat[] = [];
  if (react.development) {
    const message =
      'This is a development build of React, which does several times the work of what users get. Measure a production build.';
    caveats.push({ code: 'development-build', message });
  }
  if (!react.found)
    caveats.push({
      code: 'no-react',
      message: 'No React renderer was found, so renders and commits were not counted.',
    });
  if (places.some(({ origin }) => origin === 'unmapped') && !places.some(({ origin }) => origin === 'own')) {
    const message =
      'The build has no source maps, so causes cannot name your files. Turn them on: `vite build --sourcemap`, ' +
      '`expo export --source-maps`, `devtool: "source-map"` in webpack, `productionBrowserSourceMaps: true` in Next.';
    caveats.push({ code: 'no-source-maps', message });
  }
  return caveats;
}
