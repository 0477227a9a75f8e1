import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../server/attempt.js';
import { sha256 } from '../../server/sha256.js';
import { footprintOf, footprintSchema, type Footprint } from '../analyse/changes/footprint.js';
import type { Used } from '../analyse/changes/same-work.js';
import { findStillness } from '../analyse/verdict/harms/stillness.js';
import { MeasureError } from '../core/errors.js';
import { iterationCaveats, samplesOf, type Run } from '../core/run/run.js';
import { masker } from '../core/secrets/mask.js';
import { cacheFolder, evictOld, markUsed } from '../core/system/cache.js';
import { toolVersion } from '../core/system/package-files.js';
import { replaceFile } from '../core/system/replace-file.js';
import { withScope } from '../core/system/scope.js';
import { digestOf } from '../project/build/file-set.js';
import { readJson } from '../project/packages/manifest.js';
import type { Subject } from '../project/subject.js';
import { countUpTo } from './count-pass.js';
import { Measurement } from './measurement.js';
import { PreparedApp } from './prepared-app.js';
import { withoutStoring, type Session } from './session.js';

/** What each scenario uses of one build. A replay is exact, so the user's cache keeps it for every later gate of that build. */
export class Footprints {
  private readonly folder: string;

  constructor(
    private readonly session: Session,
    { files, settings }: Pick<Used, 'files' | 'settings'>,
    private readonly mayReuse: boolean,
  ) {
    const content = [...files].sort().map(([name, path]) => [name, sha256(readFileSync(path, 'latin1'))]);
    this.folder = join(cacheFolder('footprints'), digestOf([toolVersion(), settings, content]));
    markUsed(this.folder);
    evictOld(cacheFolder('footprints'));
  }

  /** Undefined where one replay cannot say what another would run. */
  async of(subject: Subject): Promise<Footprint | undefined> {
    const file = join(this.folder, `${await this.keyOf(subject)}.json`);
    const known = this.mayReuse ? readJson(file, footprintSchema) : undefined;
    if (known) return known;
    const session = withoutStoring(this.session);
    return withScope(async (scope) => {
      const side = await Measurement.begin(session, new PreparedApp(session, subject, scope), 'base');
      await side.prepare();
      await countUpTo([side], 1);
      const used = await side.used();
      if (!used || !isSelfContained(side.run)) return undefined;
      const footprint = footprintOf(used, side.run);
      const text = JSON.stringify(footprint);
      // A real server may answer differently tomorrow, and a page may make code of a secret.
      if (!asksServer(side.run) && masker.code(text) === text) attempt(() => replaceFile(file, text));
      return footprint;
    }).catch((error: unknown) =>
      error instanceof MeasureError && !session.signal.aborted ? undefined : Promise.reject(error),
    );
  }

  private async keyOf({ scenario, workload }: Subject): Promise<string> {
    const { app, storageState, setup, cookies, headers, storage, initScripts, feed } = scenario;
    const state = storageState && attempt(() => readFileSync(storageState, 'utf8'));
    const way = [app.path, app.basePath, app.query, app.native, setup, cookies, headers, storage, initScripts, state];
    return digestOf([await this.session.target.engine(scenario), workload, feed?.shape?.toString(), way]);
  }
}

function isSelfContained(run: Run): boolean {
  const [replay] = samplesOf(run, 'count');
  const caveats = iterationCaveats(run);
  return (
    replay !== undefined &&
    !findStillness(run, { base: replay, head: replay }) &&
    caveats.every(({ code }) => code !== 'not-replayed')
  );
}

function asksServer(run: Run): boolean {
  const spans = samplesOf(run, 'count').flatMap(({ timeline = [] }) => timeline);
  return spans.some(({ requests = [] }) => requests.some(({ serverMs }) => serverMs > 0));
}
