import { posix } from 'node:path';
import { literalSetting } from '../project.js';
import { buildCommand } from './build-command.js';
import { basePathOf, BUILD_FOLDER, type Framework } from './framework.js';

const OUT_DIR_FLAG = /--outDir[ =](\S+)/;
/** As in `root: 'src'` or `root: resolve(__dirname, 'src')`. */
const ROOT = /\broot\s*:[^\n'"]*['"]([^'"]+)['"]/;

export const vite: Framework = {
  name: 'Vite',
  dependency: 'vite',
  recipe(project, manager) {
    const config = project.read(/^vite\.config\./)?.text ?? '';
    const script = project.commandsOf('build').join(' && ');
    const base = /--base[ =](\S+)/.exec(script)?.[1] ?? literalSetting(config, 'base');
    // A base that is computed, or on a CDN, cannot be served from here.
    const foreignBase = base === undefined ? /\bbase\s*[:,]/.test(config) : URL.canParse(base);
    const root = project.has('index.html') ? '.' : (ROOT.exec(config)?.[1] ?? '.');
    const ownOutDir = OUT_DIR_FLAG.exec(script)?.[1];
    // Vite takes the folder as relative to its root.
    const outDir = posix.relative(posix.join('/', root), `/${BUILD_FOLDER}`);
    const flags = ['--sourcemap', `--outDir ${outDir}`, '--emptyOutDir', ...(foreignBase ? ['--base /'] : [])];
    return {
      app: {
        build: buildCommand(project, manager, { command: 'vite build', pattern: /\bvite build\b/, flags }),
        dir: ownOutDir === undefined ? BUILD_FOLDER : posix.join(root, ownOutDir),
        basePath: foreignBase ? undefined : basePathOf(base),
      },
      todo: [],
    };
  },
  sourceMaps: () => 'Add --sourcemap to `vite build` in app.build.',
};
