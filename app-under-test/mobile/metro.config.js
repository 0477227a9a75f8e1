const path = require('node:path');
const { getDefaultConfig } = require('expo/metro-config');

const hooksDir = path.resolve(__dirname, '../../src/react');
const config = getDefaultConfig(__dirname);

config.watchFolders = [...config.watchFolders, hooksDir];

// The hooks are bundled from source, so the app builds before the package does and source maps lead to real files.
config.resolver.resolveRequest = (context, name, platform) => {
  if (name === 'cv-bench/react') return { type: 'sourceFile', filePath: path.join(hooksDir, 'index.ts') };
  // Their NodeNext imports name the .js file that tsc would emit.
  const fromHooks = context.originModulePath.startsWith(hooksDir + path.sep);
  return context.resolveRequest(context, fromHooks ? name.replace(/\.js$/, '') : name, platform);
};

module.exports = config;
