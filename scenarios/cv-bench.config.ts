import { defineConfig } from 'cv-bench';

export default defineConfig({ scenarios: ['.'] });
