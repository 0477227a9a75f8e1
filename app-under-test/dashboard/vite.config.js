import { fileURLToPath } from 'node:url';
import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  plugins: [react(), tailwindcss()],
  resolve: { alias: { 'cv-bench/react': fileURLToPath(new URL('../../src/react/index.ts', import.meta.url)) } },
  build: { sourcemap: true },
});
