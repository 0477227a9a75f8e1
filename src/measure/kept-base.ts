import { changedLinesOf } from '../analyse/changes/changed-lines.js';
import { whenRunIn } from '../analyse/changes/when-run.js';
import type { Sources } from '../analyse/readers/source/sources.js';
import { assess } from '../analyse/verdict/assess.js';
import type { Family } from '../analyse/verdict/false-alarm-budget.js';
import type { Run } from '../core/run/run.js';
import type { Sides } from '../core/run/sides.js';
import { countUpTo, MIN_REPLAYS } from './count-pass.js';
import { isBroken, keepChanges, keepCoverage, requireWork, snapshotHeapIfLeakSuspected } from './follow-ups.js';
import { conclude, Measurement } from './measurement.js';
import type { PreparedApp } from './prepared-app.js';
import { newId, type Session } from './session.js';
import { discountUnawaited } from './unawaited.js';

/** A base that is counted once, and compared with one head after another. */
export class KeptBase {
  private last: { runs: Sides<Run>; sources: Sources | undefined } | undefined;

  private constructor(
    private readonly base: Measurement,
    private readonly family: Family,
  ) {}

  static async count(session: Session, app: PreparedApp, family: Family): Promise<KeptBase> {
    const base = await Measurement.begin(session, app, 'base', newId());
    await base.prepare();
    await countUpTo([base], MIN_REPLAYS);
    base.end();
    return new KeptBase(base, family);
  }

  /** Whether a file's new text can change what the last head did. Only an edit to code that did not run cannot. */
  isTouchedBy(file: string, after: string): boolean {
    const before = this.last?.sources?.own.get(file);
    if (!this.last || before === undefined || after === '') return true;
    return changedLinesOf({ files: [{ file, before, after }], packages: [] }, whenRunIn(this.last.runs)).length > 0;
  }

  async measure(session: Session, app: PreparedApp): Promise<Sides<Run>> {
    const { base, family } = this;
    const head = await Measurement.begin(session, app, 'head', base.run.pairing);
    const runs = { base: base.run, head: head.run };
    head.survives = true;
    // The base's replays have shown how well these counts repeat.
    head.run.countsMatched = true;
    this.last = undefined;
    await conclude([head], session.signal, async () => {
      await head.prepare();
      await countUpTo([head], 1);
      requireWork(head.run, base.run);
      if (!isBroken(runs, assess(runs, family))) {
        await discountUnawaited(runs, [head], assess(runs, family));
        await snapshotHeapIfLeakSuspected(runs, [head]);
      }
      await keepChanges(base.run, head, await base.sources());
      await keepCoverage(base, head);
      this.last = { runs, sources: await head.sources() };
    });
    return runs;
  }
}
