import type { Project } from '../project.js';
import { buildCommand } from './build-command.js';
import { basePathOf, type Framework } from './framework.js';

const ENV_FILES = [/^\.env\.production\.local$/, /^\.env\.local$/, /^\.env\.production$/, /^\.env$/];

export const createReactApp: Framework = {
  name: 'create-react-app',
  dependency: 'react-scripts',
  recipe(project, manager) {
    const pattern = /\b(react-scripts|craco|react-app-rewired) build\b/;
    return {
      app: {
        build: buildCommand(project, manager, { command: 'react-scripts build', pattern, flags: [] }),
        dir: variable(project, 'BUILD_PATH') ?? 'build',
        basePath: basePathOf(variable(project, 'PUBLIC_URL') ?? project.manifest.homepage),
      },
      todo: variable(project, 'GENERATE_SOURCEMAP') === 'false' ? [`Source maps are off. ${sourceMaps()}`] : [],
    };
  },
  sourceMaps,
};

function sourceMaps(): string {
  return 'Remove GENERATE_SOURCEMAP=false from the build script or the .env file that has it.';
}

function variable(project: Project, name: string): string | undefined {
  const texts = [project.manifest.scripts.build, ...ENV_FILES.map((file) => project.read(file)?.text)];
  const assignment = new RegExp(`^[^#\\n]*?\\b${name}=["']?([^\\s"'&]+)`, 'm');
  return texts.map((text) => assignment.exec(text ?? '')?.[1]).find(Boolean);
}
