import { BuiltInCounter } from '../../count/built-in-counter.js';
import { watchLanguage } from '../../count/language-built-ins.js';
import type { Natives } from '../owner.js';

/** Follows what runs in the runtimes of worklets. Give the host its `natives`. */
export class WorkletWork {
  readonly natives: Natives;
  readonly builtIns: BuiltInCounter | undefined;
  private readonly compiled: string[] = [];

  constructor(natives: Natives, isCounting: boolean) {
    this.builtIns = isCounting ? new BuiltInCounter() : undefined;
    const newGlobal = (): typeof globalThis => {
      const global = natives.newGlobal();
      const evaluate = global.eval;
      if (this.builtIns) watchLanguage(this.builtIns, global);
      return Object.assign(global, { eval: (code: string): unknown => (this.compiled.push(code), evaluate(code)) });
    };
    this.natives = { ...natives, newGlobal };
  }

  /** The scripts that were compiled since this was last called. */
  takeCompiled(): string[] {
    return this.compiled.splice(0);
  }
}
