module.exports = { content: ['./*.jsx'], presets: [require('nativewind/preset')] };
