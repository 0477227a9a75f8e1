import { literalSetting } from '../project.js';
import { directCommand } from './build-command.js';
import { basePathOf, BUILD_FOLDER, type Framework } from './framework.js';
import { WEB_PACKAGES } from './react-native.js';

export const expo: Framework = {
  name: 'Expo web',
  dependency: 'expo',
  recipe(project, manager) {
    const config = project.read(/^app\.config\./)?.text;
    const baseUrl = literalSetting(config, 'baseUrl') ?? literalSetting(project.read(/^app\.json$/)?.text, 'baseUrl');
    const missing = WEB_PACKAGES.filter((name) => !project.declares(name));
    return {
      app: {
        build: directCommand(manager, `expo export --platform web --source-maps --output-dir ${BUILD_FOLDER}`),
        dir: BUILD_FOLDER,
        basePath: basePathOf(baseUrl),
        native: {},
      },
      todo: [
        missing.length > 0
          ? `The web build needs more packages: npx expo install ${missing.join(' ')}`
          : 'This measures the web build. For the Android or iOS bundle, add --target native-js to a command, or remove "build" and "dir" from the config.',
      ],
    };
  },
  sourceMaps: () => 'Add --source-maps to `expo export` in app.build.',
};
