import type { Scope } from '../core/system/scope.js';
import type { BuildContext } from '../project/build/builds.js';
import type { Subject } from '../project/subject.js';
import type { Stage, Target } from './targets/target.js';

/** One side's app, built and served when first asked for. It stays open for any number of runs, until its scope closes. */
export class PreparedApp {
  private staged: Promise<Stage> | undefined;

  constructor(
    private readonly context: BuildContext & { target: Target },
    readonly subject: Subject,
    private readonly scope: Scope,
  ) {}

  stage(): Promise<Stage> {
    return (this.staged ??= this.context.target.stage(this.subject.scenario, this.scope, this.context));
  }
}
