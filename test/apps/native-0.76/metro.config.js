const { realpathSync } = require('node:fs');
const { join } = require('node:path');
const { getDefaultConfig, mergeConfig } = require('@react-native/metro-config');

// The tests run in a copy of this folder, whose packages are a link.
const packages = realpathSync(join(__dirname, 'node_modules'));

module.exports = mergeConfig(getDefaultConfig(__dirname), {
  watchFolders: [packages],
  resolver: { nodeModulesPaths: [packages] },
});
