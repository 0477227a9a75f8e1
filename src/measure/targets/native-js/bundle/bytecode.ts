import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { cached } from '../../../../core/system/cache.js';
import { packageFolder } from '../../../../project/packages/manifest.js';
import type { Bundle } from './native-bundle.js';

const BINARIES: Partial<Record<NodeJS.Platform, string[]>> = {
  linux: ['linux64-bin', 'hermesc'],
  darwin: ['osx-bin', 'hermesc'],
  win32: ['win64-bin', 'hermesc.exe'],
};

/** React Native has kept the compiler in a package of its own since 0.83, and within itself before. */
function findCompiler(project: string): string | undefined {
  const reactNative = packageFolder('react-native', project);
  const binary = BINARIES[process.platform];
  if (!reactNative || !binary) return undefined;
  const folder = packageFolder('hermes-compiler', reactNative) ?? join(reactNative, 'sdks');
  return [join(folder, 'hermesc', ...binary)].find(existsSync);
}

/** The size of the bundle as the project's Hermes compiles it for release. Undefined when that cannot run here. */
export async function bytecodeBytes({ file, project }: Bundle, signal: AbortSignal): Promise<number | undefined> {
  const compiler = findCompiler(project);
  if (!compiler) return undefined;
  const key = createHash('sha256').update(readFileSync(compiler)).update(readFileSync(file)).digest('hex').slice(0, 24);
  try {
    const entry = await cached('bytecode-sizes', key, async (cwd) => {
      // Under a fixed name, because the name is compiled in. With a source map, as in a release, debug data is not.
      copyFileSync(file, join(cwd, 'index.js'));
      const flags = ['-w', '-O', '-emit-binary', '-output-source-map', '-out', 'index.hbc', 'index.js'];
      await promisify(execFile)(compiler, flags, { cwd, signal });
      writeFileSync(join(cwd, 'bytes'), String(statSync(join(cwd, 'index.hbc')).size));
      for (const made of ['index.js', 'index.hbc', 'index.hbc.map']) rmSync(join(cwd, made), { force: true });
    });
    return Number(readFileSync(join(entry, 'bytes'), 'utf8'));
  } catch {
    signal.throwIfAborted();
    // The Linux compiler is for x64 only. The metric is then absent, and says why.
    return undefined;
  }
}
