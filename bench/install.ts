// Does the package work outside the checkout, from `npm pack` and from a git URL, with no React Native installed?
// Usage: install.ts [pack|git]. The git install takes what is committed.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, scratch } from '../test/support/cli.js';

const NOT_FOR_USERS = ['react', 'react-native', 'expo', 'metro', 'detox'];

for (const way of process.argv[2] ? [process.argv[2]] : ['pack', 'git']) {
  const { path, remove } = scratch({ 'package.json': { name: 'newcomer', private: true } });
  const run = (command: string, cwd = path): string =>
    execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  if (way === 'pack') run(`npm pack --silent --pack-destination "${path}"`, ROOT);
  const source =
    way === 'pack' ? readdirSync(path).find((name) => name.endsWith('.tgz')) : `git+${pathToFileURL(ROOT).href}`;
  run(`npm install --save-dev "${source}"`);
  const unwanted = NOT_FOR_USERS.filter((name) => existsSync(join(path, 'node_modules', name)));
  console.log(run('npx cv-bench run markets-scroll'));
  console.log(run('npx cv-bench study dashboard-live --feed flushHz=1 --pass count'));
  console.log(`${way}: works, and installed ${unwanted.join(', ') || `none of ${NOT_FOR_USERS.join(', ')}`}`);
  if (unwanted.length > 0) process.exitCode = 1;
  remove();
}
