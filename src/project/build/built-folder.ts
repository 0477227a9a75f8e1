import { cpSync, existsSync } from 'node:fs';
import { MeasureError, UsageError } from '../../core/errors.js';
import type { Scenario } from '../scenario/schema.js';
import type { BuildContext } from './builds.js';
import { requireCwd, runBuild } from './run-build.js';

/** The folder to serve for an app with a `dir`. A build is copied, since the next may write to the same place. */
export async function builtFolder(app: Scenario['app'], dir: string, context: BuildContext): Promise<string> {
  const { build, cwd } = app;
  if (build === undefined) {
    if (existsSync(dir)) return dir;
    throw new UsageError(`The app's folder ${dir} does not exist. Build the app first, or give app.build a command.`);
  }
  requireCwd(app);
  const make = async (folder: string): Promise<void> => {
    await runBuild(app, build, context);
    if (!existsSync(dir))
      throw new MeasureError(`\`${build}\` ran but did not make ${dir}. Set app.dir to the folder that it writes.`);
    cpSync(dir, folder, { recursive: true, dereference: true });
  };
  return context.builds.get({ ...app, dir }, { settings: build, folders: [cwd], make }, context);
}
