import { fileURLToPath } from 'node:url';
import tailwindcss from 'eslint-plugin-tailwindcss';
import { defineConfig } from 'eslint/config';
import projectConfig from '../../eslint.config.js';

// Patterns are relative to the config file in use, so the project's rules for apps would match nothing from here.
const rebase = (pattern) => pattern.replace(/^app-under-test\//, '');

export default defineConfig(
  projectConfig.map((config) => (config.files ? { ...config, files: config.files.flat().map(rebase) } : config)),
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { tailwindcss },
    // The plugin compiles this stylesheet, so the design tokens in it count as known classes.
    settings: { tailwindcss: { cssConfigPath: fileURLToPath(new URL('src/theme.css', import.meta.url)) } },
    rules: {
      'tailwindcss/no-custom-classname': 'error',
      'tailwindcss/no-contradicting-classname': 'error',
      'tailwindcss/classnames-order': 'error',
      'tailwindcss/no-unnecessary-arbitrary-value': 'error',
    },
  },
);
