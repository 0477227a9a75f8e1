import { UsageError } from '../../../core/errors.js';
import type { Native } from '../../../core/scenario/native.js';
import { packageFile } from '../../../core/system/package-files.js';
import type { Scenario } from '../../../project/scenario/schema.js';
import { refuseWebOnly } from '../steps/web-only.js';

/** The native settings of a scenario that this target can run. Checked before a build, which is slow. */
export function requireNative(scenario: Scenario): Native {
  const { name, file, app } = scenario;
  if (!app.native) {
    throw new UsageError(
      file.startsWith(packageFile('scenarios')) && name.startsWith('markets')
        ? `"${name}" is built in, and the published package has only the web build of its app. Run it in a checkout of cv-bench, or measure your own app with app.native.`
        : `The app of "${name}" has no native bundle. Add "native": { "project": "<folder>" } or { "bundle": "<file>" } to it in ${file}. A url: side has none.`,
    );
  }
  refuseWebOnly(scenario, 'a native app', ['doubleTap', 'drag', 'at']);
  return app.native;
}
