import { posix } from 'node:path';
import { literalSetting } from '../project.js';
import { buildCommand, directCommand } from './build-command.js';
import { basePathOf, type Framework } from './framework.js';

/** Its framework mode. An app that only routes with it is built by something else. */
export const reactRouter: Framework = {
  name: 'React Router',
  dependency: '@react-router/dev',
  recipe(project, manager) {
    const config = project.read(/^react-router\.config\./)?.text ?? '';
    const bundler = { command: 'react-router build', pattern: /\breact-router build\b/, flags: ['--sourcemapClient'] };
    const build = buildCommand(project, manager, bundler);
    const folder = literalSetting(config, 'buildDirectory') ?? 'build';
    const basePath = basePathOf(literalSetting(config, 'basename'));
    const todo = [`That build leaves source maps in ${folder}. Build again before you deploy from this folder.`];
    if (/\bssr\s*:\s*false/.test(config)) return { app: { build, dir: posix.join(folder, 'client'), basePath }, todo };
    const own = project.commandsOf('start');
    const serve = `react-router-serve ${posix.join(folder, 'server', 'index.js')}`;
    const start = (own.length > 0 ? own : [serve]).map((command) => directCommand(manager, command)).join(' && ');
    return { app: { build, start, url: `http://127.0.0.1:{port}${basePath ?? '/'}` }, todo };
  },
  sourceMaps: () => 'Add --sourcemapClient to `react-router build` in app.build.',
};
