const WITH_TAILWIND = {
  runtime: { presets: [['babel-preset-expo', { jsxImportSource: 'nativewind' }], 'nativewind/babel'] },
  'build-time': { presets: ['babel-preset-expo'], plugins: ['@mgcrea/react-native-tailwind/babel'] },
};

module.exports = WITH_TAILWIND[process.env.TAILWIND] ?? { presets: ['babel-preset-expo'] };
