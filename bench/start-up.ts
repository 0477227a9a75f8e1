// What --help and list cost over a Node that does nothing. The commands take turns, and the medians are compared.
import { execFileSync } from 'node:child_process';
import { median } from '../src/analyse/stats/describe.js';
import { BIN, scratch } from '../test/support/cli.js';
import { tickerScenario } from '../test/support/react-app.js';

const ROUNDS = 31;
const MAX_MS = 150;
const NAMES = ['a', 'b', 'c'];

const module = (define: string, value: object): string =>
  `import { ${define} } from 'cv-bench';\nexport default ${define}(${JSON.stringify(value)});`;
const empty = scratch();
const project = scratch({
  'cv-bench.config.ts': module('defineConfig', { scenarios: ['perf'] }),
  ...Object.fromEntries(NAMES.map((name) => [`perf/${name}.ts`, module('defineScenario', tickerScenario({ name }))])),
});

const commands = [
  { name: 'bare Node', cwd: empty.path, args: ['-e', ''] },
  { name: '--help', cwd: empty.path, args: [BIN, '--help'] },
  { name: 'list', cwd: empty.path, args: [BIN, 'list'] },
  { name: 'list, with a config and three scenarios in TypeScript', cwd: project.path, args: [BIN, 'list'] },
].map((command) => ({ ...command, timesMs: [] as number[] }));

for (let round = 0; round < ROUNDS; round++) {
  for (const { cwd, args, timesMs } of commands) {
    const startMs = performance.now();
    execFileSync(process.execPath, args, { cwd });
    timesMs.push(performance.now() - startMs);
  }
}
empty.remove();
project.remove();

const [bareMs = 0, ...others] = commands.map(({ timesMs }) => median(timesMs));
console.log(`bare Node: ${bareMs.toFixed(0)} ms`);
others.forEach((ms, index) => console.log(`${commands[index + 1]?.name}: +${(ms - bareMs).toFixed(0)} ms`));
process.exitCode = others.every((ms) => ms - bareMs <= MAX_MS) ? 0 : 1;
