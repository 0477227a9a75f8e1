import { literalSetting, type Project } from '../project.js';
import { buildCommand, directCommand } from './build-command.js';
import { basePathOf, type Framework } from './framework.js';

const CONFIG = /^next\.config\./;

export const next: Framework = {
  name: 'Next',
  dependency: 'next',
  recipe(project, manager) {
    const config = project.read(CONFIG)?.text ?? '';
    const mapped = /\bproductionBrowserSourceMaps\s*:(?!\s*false)/.test(config);
    // Next has no flag for source maps. Unmangled names at least say which component it is.
    const flags = mapped ? [] : ['--no-mangling'];
    const build = buildCommand(project, manager, { command: 'next build', pattern: /\bnext build\b/, flags });
    const basePath = basePathOf(literalSetting(config, 'basePath'));
    const todo = mapped ? [] : [`Causes name components, but not yet their files and lines. ${sourceMaps(project)}`];
    if (literalSetting(config, 'output') === 'export')
      return { app: { build, dir: literalSetting(config, 'distDir') ?? 'out', basePath }, todo };
    const start = directCommand(manager, 'next start -H 127.0.0.1 -p {port}');
    return { app: { build, start, url: `http://127.0.0.1:{port}${basePath ?? '/'}` }, todo };
  },
  sourceMaps,
};

function sourceMaps(project: Project): string {
  const file = project.read(CONFIG)?.name;
  const line = file
    ? `Add this line to the config in ${file}: productionBrowserSourceMaps: true,`
    : 'Create next.config.mjs with this line: export default { productionBrowserSourceMaps: true };';
  return `${line}\nNext then serves the maps to every visitor. To keep them private, write !!process.env.NEXT_PUBLIC_MAPS for true, and set that only to measure.`;
}
