module.exports = {
  presets: [['babel-preset-expo', { jsxImportSource: 'nativewind' }], 'nativewind/babel'],
  plugins: [['react-native-unistyles/plugin', { root: 'themed' }]],
};
