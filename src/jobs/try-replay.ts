import { isExplained } from '../core/errors.js';
import { masker } from '../core/secrets/mask.js';
import { withScope } from '../core/system/scope.js';
import { countUpTo } from '../measure/count-pass.js';
import { Measurement } from '../measure/measurement.js';
import { PreparedApp } from '../measure/prepared-app.js';
import { withoutStoring, type Session } from '../measure/session.js';
import type { Subject } from '../project/subject.js';

/** Replays a scenario once, and gives the reason when its steps cannot be done. It throws for an app that does not build or start. */
export function tryReplay(session: Session, subject: Subject): Promise<string | undefined> {
  return withScope(async (scope) => {
    const measurement = await Measurement.begin(
      withoutStoring(session),
      new PreparedApp(session, subject, scope),
      'head',
    );
    await measurement.prepare();
    return countUpTo([measurement], 1).then(
      () => undefined,
      (error: unknown) =>
        isExplained(error) && !session.signal.aborted ? masker.text(error.message) : Promise.reject(error),
    );
  });
}
