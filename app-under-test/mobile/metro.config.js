const { existsSync } = require('node:fs');
const path = require('node:path');
const { getDefaultConfig } = require('expo/metro-config');

const hooksDir = path.resolve(__dirname, '../../src/react');
// The agent among them counts renders with the probe's own code.
const sourceDirs = [hooksDir, path.resolve(__dirname, '../../src/probe/react')];
const tailwindDir = path.join(__dirname, 'variants', 'tailwind');
const config = getDefaultConfig(__dirname);

config.watchFolders = [...config.watchFolders, ...sourceDirs];

// The hooks are bundled from source, so the app builds before the package does and source maps lead to real files.
config.resolver.resolveRequest = (context, name, platform) => {
  if (name === 'cv-bench/react') return { type: 'sourceFile', filePath: path.join(hooksDir, 'index.ts') };
  // Class names need a build of their own, so their components replace the app's here and not through `parts`.
  const restyled = path.join(tailwindDir, `${path.basename(name)}.tsx`);
  if (
    process.env.TAILWIND &&
    name.startsWith('.') &&
    !context.originModulePath.includes('node_modules') &&
    existsSync(restyled)
  )
    return { type: 'sourceFile', filePath: restyled };
  if (name.endsWith('utilities.css') && process.env.TAILWIND !== 'runtime') return { type: 'empty' };
  // Their NodeNext imports name the .js file that tsc would emit.
  const fromHooks = sourceDirs.some((dir) => context.originModulePath.startsWith(dir + path.sep));
  return context.resolveRequest(context, fromHooks ? name.replace(/\.js$/, '') : name, platform);
};

// Boost 2.0.1 miscompiles a second `useRef(new Animated.Value(0))` in one file, which breaks react-native-screens.
const boostOptions = { optimizations: { 'animated-value-initialization': 'off' } };

// Boost 2 works only through Metro: its plugin in a Babel config leaves the bundle as it was.
const boosted =
  process.env.BOOST === '1' ? require('react-native-boost/metro').withBoostConfig(config, boostOptions) : config;

const nativeWindOptions = {
  input: path.join(tailwindDir, 'utilities.css'),
  configPath: path.join(__dirname, 'tailwind.config.cjs'),
  // As on the web and in the other library. NativeWind's own is 14.
  inlineRem: 16,
  disableTypeScriptGeneration: true,
};

module.exports =
  process.env.TAILWIND === 'runtime' ? require('nativewind/metro').withNativeWind(boosted, nativeWindOptions) : boosted;
