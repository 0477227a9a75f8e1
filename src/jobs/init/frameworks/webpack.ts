import { literalSetting } from '../project.js';
import { buildCommand } from './build-command.js';
import { basePathOf, BUILD_FOLDER, type Framework } from './framework.js';

const USUAL_FOLDERS = ['dist', 'public', 'build', '.'];

export const webpack: Framework = {
  name: 'webpack',
  dependency: 'webpack',
  recipe(project, manager) {
    // A page that webpack does not write refers to the bundle where it is now, so the output cannot move.
    const pageFolder = USUAL_FOLDERS.find((folder) => project.has(`${folder}/index.html`));
    const movable = project.declares('html-webpack-plugin');
    const flags = ['--mode production', '--devtool source-map', ...(movable ? [`--output-path ${BUILD_FOLDER}`] : [])];
    const publicPath = literalSetting(project.read(/^webpack\.(config|prod|common)\b/)?.text, 'publicPath');
    const dir = movable ? BUILD_FOLDER : (pageFolder ?? 'dist');
    const unknownPage = !movable && (pageFolder === undefined || pageFolder === '.');
    return {
      app: {
        build: buildCommand(project, manager, { command: 'webpack', pattern: /(^|\s)webpack(-cli)?(\s|$)/, flags }),
        dir: unknownPage ? 'dist' : dir,
        basePath: movable ? basePathOf(publicPath) : undefined,
      },
      todo: unknownPage ? ['Set app.dir to a folder that holds index.html and the bundle after a build.'] : [],
    };
  },
  sourceMaps: () => 'Add --devtool source-map to `webpack` in app.build.',
};
