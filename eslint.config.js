import js from '@eslint/js';
import tailwind from 'eslint-plugin-better-tailwindcss';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

export default defineConfig(
  globalIgnores(['**/dist/', '**/dist-compiler/', 'reports/', '**/.cv-bench/', '**/.expo/']),
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }] } },
  {
    files: ['src/**/*.{ts,tsx}', 'server/**/*.ts', 'app-under-test/**/*.{ts,tsx}'],
    ignores: ['**/*.test.*'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      'no-console': ['error', { allow: ['warn'] }],
    },
  },
  {
    files: ['src/react/**', 'src/cli/**/*.tsx', 'app-under-test/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['src/**/*.ts', 'server/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: "ImportDeclaration[importKind='value'][source.value='zod'] > ImportSpecifier",
          message: 'Write `import * as z`, or all of zod and its locales are bundled, and every command starts slower.',
        },
      ],
    },
  },
  {
    files: ['src/probe/**', 'src/react/**'],
    ignores: ['**/*.test.*'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['node:*'] }] },
  },
  {
    // Both libraries drop a class that does not exist, and say nothing in a release build.
    files: ['app-under-test/mobile/variants/tailwind/*.tsx'],
    plugins: { tailwind },
    settings: { 'better-tailwindcss': { tailwindConfig: 'app-under-test/mobile/tailwind.config.cjs' } },
    rules: { 'tailwind/no-unknown-classes': 'error' },
  },
  { files: ['**/*.test.*', 'test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['**/*.cjs', '**/metro.config.js', 'test/apps/native/index.jsx'],
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
