import { relative, resolve } from 'node:path';
import { UsageError } from '../../core/errors.js';
import { inLanes, LANES } from '../../core/system/together.js';
import { withSession, type SessionOptions } from '../../measure/session.js';
import { findConfig } from '../../project/scenario/config.js';
import { readTrace } from '../../project/scenario/playwright/trace.js';
import { ConvertedFiles } from './converted-files.js';
import { skipped, type Converted } from './converted.js';
import { findTests } from './find-tests.js';
import { convertFlows } from './from-flows.js';
import { TraceConverter } from './from-traces.js';

export interface ConvertJob extends SessionOptions {
  cwd: string;
  paths: string[];
  out: string;
  /** A trace does not hold the login that its test began with. */
  storageState?: string | undefined;
}

/** Writes a scenario for each test that can be replayed. */
export async function convertTests(job: ConvertJob): Promise<Converted[]> {
  const [{ kind, files }, folder] = [findTests(job.paths, job.cwd), resolve(job.cwd, job.out)];
  const config = (await findConfig(folder)) ?? (await findConfig(job.cwd));
  const out = new ConvertedFiles(folder);
  if (kind === 'flows')
    return withSession({ ...job, target: 'native-js' }, [], (session) => convertFlows(session, files, out, config));

  return withSession({ ...job, target: 'web' }, [], async (session) => {
    const converter = new TraceConverter(session, out, config, job.storageState && resolve(job.cwd, job.storageState));
    const results: Converted[] = [];
    const refused: UsageError[] = [];
    // Two commands of the user's may want one port.
    await inLanes([...files.entries()], config?.app?.start ? 1 : LANES, async ([index, file]) => {
      job.signal.throwIfAborted();
      try {
        results[index] = await converter.convert(readTrace(file));
      } catch (error) {
        if (!(error instanceof UsageError)) throw error;
        refused.push(error);
        results[index] = skipped(relative(job.cwd, file), error.message);
      }
    });
    if (refused[0] && refused.length === files.length) throw refused[0];
    return results;
  });
}
