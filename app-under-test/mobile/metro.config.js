const path = require('node:path');
const { getDefaultConfig } = require('expo/metro-config');

const hooksDir = path.resolve(__dirname, '../../src/react');
// The agent among them counts renders with the probe's own code.
const sourceDirs = [hooksDir, path.resolve(__dirname, '../../src/probe/react')];
const config = getDefaultConfig(__dirname);

config.watchFolders = [...config.watchFolders, ...sourceDirs];

// The hooks are bundled from source, so the app builds before the package does and source maps lead to real files.
config.resolver.resolveRequest = (context, name, platform) => {
  if (name === 'cv-bench/react') return { type: 'sourceFile', filePath: path.join(hooksDir, 'index.ts') };
  // Their NodeNext imports name the .js file that tsc would emit.
  const fromHooks = sourceDirs.some((dir) => context.originModulePath.startsWith(dir + path.sep));
  return context.resolveRequest(context, fromHooks ? name.replace(/\.js$/, '') : name, platform);
};

// Boost 2.0.1 miscompiles a second `useRef(new Animated.Value(0))` in one file, which breaks react-native-screens.
const boostOptions = { optimizations: { 'animated-value-initialization': 'off' } };

// Boost 2 works only through Metro: its plugin in a Babel config leaves the bundle as it was.
module.exports =
  process.env.BOOST === '1' ? require('react-native-boost/metro').withBoostConfig(config, boostOptions) : config;
