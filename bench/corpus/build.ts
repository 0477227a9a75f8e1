// The build command of a corpus app whose builds are not committed. Usage: build.ts <app>, in the app's folder.
import { rmSync } from 'node:fs';
import { appsNamed } from './corpus.js';

rmSync('dist', { recursive: true, force: true });
await appsNamed(process.argv.slice(2))[0]?.build(process.cwd());
