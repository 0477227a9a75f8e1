// Playwright keeps the script that finds elements as a string in its own bundle. This offers that script as a module.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';

const NAME = 'playwright-injected';

export const playwrightInjected = {
  name: NAME,
  setup(build) {
    build.onResolve({ filter: new RegExp(`^${NAME}$`) }, ({ path }) => ({ path, namespace: NAME }));
    build.onLoad({ filter: /./, namespace: NAME }, () => {
      const bundle = readFileSync(createRequire(import.meta.url).resolve('playwright-core/lib/coreBundle'), 'utf8');
      const [, literal] = /injectedScriptSource\.ts"\(\) \{\s+"use strict";\s+\w+ = (.*);/.exec(bundle);
      return { contents: runInNewContext(literal) };
    });
  },
};
