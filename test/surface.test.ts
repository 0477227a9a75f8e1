// Everything named here is a promise. Add to these lists, and never take from them.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import manifest from '../package.json' with { type: 'json' };
import { ROOT } from './support/cli.js';
import { ACTION, commandFlags, flagsOf, idleProgram, ownVariables } from './support/program.js';

const names = (...lists: string[]) => lists.join(' ').match(/\S+/g)?.sort() ?? [];

/** Types too, which importing the module would not show. */
function exportsOf(file: string) {
  const program = ts.createProgram([join(ROOT, file)], { noResolve: true, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, file))!)!;
  return names(...checker.getExportsOfModule(module).map(({ name }) => name));
}

it('keeps its exports', () => {
  expect(Object.keys(manifest.exports)).toEqual(['.', './react', './package.json']);
  expect(exportsOf('src/index.ts')).toEqual(
    names(
      'defineConfig defineScenario run gate UsageError MeasureError',
      'Config Scenario RunOptions GateOptions Result',
    ),
  );
  expect(exportsOf('src/react/index.ts')).toEqual(
    names(
      'usePerformanceMonitor setPerformanceTelemetryHandler useWebSocket useStyles throttle debounce startAgent',
      'PerformanceMonitor PerformanceSample ConnectionStatus',
    ),
  );
});

it('keeps its commands and flags', () => {
  const browser = '--browser --browser-endpoint --no-cache';
  const target = `--target --platform --engine --configuration --device ${browser}`;
  const verdict = '--strict --accept --out --markdown --junit --export';
  expect(flagsOf(idleProgram())).toEqual(names('--db --json --version'));
  expect(commandFlags()).toEqual({
    'run [scenarios...]': names('--variant --baseline --pass --iterations --shard', target, verdict),
    'gate [scenarios...]': names(
      '--base --head --watch --experiment --min-coverage --pass --iterations --shard',
      target,
      verdict,
    ),
    'explain [run]': names('--experiment --out --markdown --junit --export --browser --browser-endpoint'),
    'bisect <scenario>': names('--good --bad --out', target),
    'study <scenario>': names('--variants --feed --pass --iterations --out', target),
    'capacity <scenario>': names('--variant --max --iterations', target),
    'compare <base> <head>': names(verdict),
    'merge <files...>': names('--min-coverage', verdict),
    'export [runs...]': names('--out --all'),
    'import <files...>': names('--scenario --baseline'),
    'baseline set <name> [run]': [],
    'baseline list': [],
    'baseline remove <name>': [],
    'report [run]': names('--out'),
    'history [scenario]': names('--branch --all --out'),
    push: names('--remote --branch'),
    pull: names('--remote --branch --days'),
    'comment <file>': names('--key'),
    prune: names('--days --keep --dry-run'),
    init: names('--ci --comment --no-build --target --platform --engine', browser),
    'convert <paths...>': names('--out --storage-state --platform --engine', browser),
    'explore [scenario]': names('--base --out --seconds --seed --target --platform --engine', browser),
    'doctor [scenarios...]': names('--target --platform --engine', browser),
    'record <scenario>': names('--out --target --platform --engine', browser),
    'tape <har>': names('--out', '--origin'),
    list: [],
    serve: names('--port --ticks-per-second --coins --flush-hz --seed --host --otlp'),
    telemetry: names('--hours --out'),
  });
});

it("keeps its variables, and the action's inputs and outputs", () => {
  expect(ownVariables()).toEqual(
    names(
      'CV_BENCH_BRANCH CV_BENCH_CACHE CV_BENCH_DEBUG CV_BENCH_GIT_SIDE CV_BENCH_HERMES CV_BENCH_NO_SANDBOX CV_BENCH_PAGES CV_BENCH_TOKEN',
    ),
  );
  expect(names(...Object.keys(ACTION.inputs))).toEqual(
    names('base scenarios working-directory target pass shard accept strict comment token history cache'),
  );
  expect(names(...Object.keys(ACTION.outputs))).toEqual(names('exit-code folder'));
});
