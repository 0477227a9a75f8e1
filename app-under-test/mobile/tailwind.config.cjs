// Both libraries read this. The colours are those of src/theme/theme.ts.
module.exports = {
  content: [`${__dirname}/variants/tailwind/*.tsx`],
  presets: [require('nativewind/preset')],
  theme: {
    extend: {
      colors: {
        paper: { day: '#ffffff', night: '#0b0e16' },
        rule: { day: '#e2e6ee', night: '#242b3c' },
        ink: { day: '#111726', night: '#eef1f8' },
        faint: { day: '#5d677c', night: '#929cb2' },
        accent: { day: '#3b55e6', night: '#8b9dff' },
        gain: { day: '#087f55', night: '#35d399' },
        loss: { day: '#d02c43', night: '#ff6b7f' },
      },
    },
  },
};
