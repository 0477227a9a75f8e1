import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { promisify } from 'node:util';
import { MeasureError, messageOf } from '../../../../core/errors.js';
import { cached } from '../../../../core/system/cache.js';
import { packageFile, toolVersion } from '../../../../core/system/package-files.js';
import { lowerPattern, lowerWorklet, withOwnInternals } from './lower.js';
import { LoweredModules } from './lowered-modules.js';
import type { Score } from './notes.js';
import type { HermesVm } from './vm.js';

/** Metro begins each module, and each call of an entry, on a line of its own. */
const PIECE = /^(?=__d\(function|__r\()/m;

const table = (keys: string[], code: (key: string) => string): string =>
  `{${keys.map((key) => `${JSON.stringify(key)}: ${code(key)}`).join(',\n')}}`;

/** Compiles a replay, with its host and its bundle, to optimised bytecode. */
export class Programs {
  private readonly compiling = new Map<string, Promise<string>>();
  private lowered: LoweredModules | undefined;

  /** Gives the file. */
  compile(vm: HermesVm, bundle: string, score: Score, signal: AbortSignal): Promise<string> {
    const host = readFileSync(packageFile('dist', 'probe', 'hermes-lowered.js'), 'utf8');
    const key = [vm.version, vm.file, host, toolVersion(), bundle, JSON.stringify(score)]
      .reduce((hash, part) => hash.update(part), createHash('sha256'))
      .digest('hex')
      .slice(0, 24);
    const fill = async (cwd: string): Promise<void> => {
      try {
        writeFileSync(join(cwd, 'replay.js'), await this.source(host, bundle, score, signal));
        await promisify(execFile)(vm.file, ['-w', '-O', '-emit-binary', '-out', 'replay.hbc', 'replay.js'], {
          cwd,
          signal,
        });
      } catch (error) {
        signal.throwIfAborted();
        const why = /error: .*/.exec(messageOf(error))?.[0] ?? messageOf(error).split('\n')[0];
        throw new MeasureError(
          `Hermes ${vm.version} cannot compile this bundle (${why?.slice(0, 300)}), so it was not timed. Use --engine v8, or a newer VM in CV_BENCH_HERMES.`,
        );
      }
      if (!process.env.CV_BENCH_DEBUG) rmSync(join(cwd, 'replay.js'));
    };
    const file = this.compiling.get(key) ?? cached('hermes', key, fill).then((folder) => join(folder, 'replay.hbc'));
    this.compiling.set(key, file);
    return file;
  }

  private async source(
    host: string,
    bundle: string,
    { transcript, worklets, patterns, modules }: Score,
    signal: AbortSignal,
  ): Promise<string> {
    const lowered = (this.lowered ??= new LoweredModules());
    const ran = new Set(modules);
    const pieces: string[] = [];
    let place = 0;
    for (const piece of bundle.split(PIECE)) {
      const isUnused = piece.startsWith('__d(') && !ran.has(place++);
      // It is still defined, as at a real start.
      pieces.push(isUnused ? `__d(function(){},${-place},[]);` : lowered.get(piece));
      // Other replays are waiting for their answers meanwhile.
      if (!isUnused) await breathe(undefined, { signal });
    }
    const compiled = `worklets: ${table(worklets.map(withOwnInternals), (code) => lowered.get(code, lowerWorklet))}, patterns: ${table(patterns, lowerPattern)}`;
    lowered.save();
    return [
      `(function () {${host}})();`,
      `(function (print, stringify, now, play) {`,
      `var compiled = {bundle: $bundle, ${compiled}};`,
      `var transcript = JSON.parse(${JSON.stringify(JSON.stringify({ ...transcript, orders: [], answers: [] }))});`,
      // As literals, these stay in the bytecode's file and out of the app's heap.
      `transcript.orders = ${JSON.stringify(transcript.orders)};\ntranscript.answers = ${JSON.stringify(transcript.answers)};`,
      `delete globalThis.probe;\nprint(stringify(play(transcript, compiled, HermesInternal)));`,
      // Its CPU time is read from outside, so it stays until it is ended.
      `for (var until = now() + 10000; now() < until; );`,
      `})(print, JSON.stringify, Date.now, probe.play);`,
      `function $bundle() {\n${pieces.join('\n')}\n}`,
    ].join('\n');
  }
}
