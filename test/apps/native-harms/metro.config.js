const { realpathSync } = require('node:fs');
const path = require('node:path');
const { getDefaultConfig } = require('expo/metro-config');

const packages = realpathSync(path.join(__dirname, 'node_modules'));
const config = getDefaultConfig(__dirname);
config.watchFolders = [packages];
config.resolver.nodeModulesPaths = [packages];

module.exports = config;
