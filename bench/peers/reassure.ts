import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { z } from 'zod';
import { ROOT, writeFiles } from '../../test/support/cli.js';
import { secondsOf, type Tool } from './tool.js';
import { workload } from './workload.js';

const entries = z.array(z.object({ relativeDurationDiff: z.number(), countDiff: z.number() }));
const resultSchema = z.object({ significant: entries, meaningless: entries, countChanged: entries });

/** Its defaults: ten runs of the base and then ten of the head, in Jest with jsdom. */
export const reassure =
  (peers: string): Tool =>
  async ({ base, head }) => {
    const cwd = writeFiles(join(peers, 'project'), {
      'package.json': { private: true, jest: { testEnvironment: 'jsdom', transform: {} } },
      'workload.json': workload(),
    });
    const measure = async (side: string, flags: string[]): Promise<number> => {
      await build({
        entryPoints: [join(ROOT, 'bench', 'peers', 'reassure-test.js')],
        outfile: join(cwd, 'ticker.perf-test.js'),
        alias: { app: join(side, 'src', 'App.jsx'), workload: join(cwd, 'workload.json') },
        external: ['react', 'reassure', '@testing-library/react'],
        bundle: true,
        format: 'cjs',
        jsx: 'automatic',
      });
      const cli = join(peers, 'node_modules', 'reassure', 'lib', 'commonjs', 'bin', 'reassure.js');
      return secondsOf(() => promisify(execFile)(process.execPath, [cli, ...flags], { cwd }));
    };
    const seconds = (await measure(base, ['--baseline'])) + (await measure(head, []));

    const { significant, meaningless, countChanged } = resultSchema.parse(
      JSON.parse(readFileSync(join(cwd, '.reassure', 'output.json'), 'utf8')),
    );
    const [entry] = [...significant, ...meaningless];
    if (!entry) throw new Error('Reassure compared nothing.');
    const change = entry.relativeDurationDiff;
    const direction = significant.length > 0 ? change : (countChanged[0]?.countDiff ?? 0);
    return { said: direction > 0 ? 'slower' : direction < 0 ? 'faster' : 'same', change, seconds };
  };
