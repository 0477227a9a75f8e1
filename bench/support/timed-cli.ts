import type { ResultJson } from '../../src/report/json.js';
import { cli } from '../../test/support/cli.js';

/** Runs the real command, and gives its JSON, exit code and wall time. */
export async function timedCli(
  cwd: string,
  args: string[],
  env: Record<string, string> = {},
): Promise<ResultJson & { code: number | null; seconds: number }> {
  const startMs = performance.now();
  const { code, json, stderr } = await cli(cwd, [...args, '--json'], env);
  if (code !== 0 && code !== 1) throw new Error(`cv-bench ${args.join(' ')} exited ${code}:\n${stderr}`);
  return { ...(json as ResultJson), code, seconds: (performance.now() - startMs) / 1000 };
}
