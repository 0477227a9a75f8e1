import { packageOf } from '../../../core/run/place.js';
import type { ModuleUse } from '../../../probe/native/modules/registry.js';
import type { AppError } from '../../../probe/native/owner.js';
import { placesOnStack } from '../replay/built-ins.js';
import type { Scripts } from '../replay/scripts.js';

/** How React Native and Expo say that a module is not in the binary. */
const NO_MODULE = /'([\w.-]+)' could not be found|Cannot find native module '([\w.-]+)'/;
/** The code that looks modules up for others. */
export const LOOKING_UP =
  /TurboModuleRegistry|requireNativeModule|NativeModulesProxy|node_modules\/react-native\/index/;
const MAX_TRIES = 60;

/** The replay is to begin again, with other guesses. */
export class GuessAgain extends Error {}

/** Finds, by trying, the modules that an app cannot do without and that nothing installed declares. */
export class Guesses {
  names: string[] = [];
  private readonly tried = new Set<string>();
  /** By the error that it was meant to cure. */
  private readonly onTrial = new Map<string, string>();

  /** Throws when another replay has changed the guesses since this one began with `given`. */
  checkCurrent(given: string[] | undefined): void {
    if (given !== this.names) throw new GuessAgain();
  }

  /** Throws when the error names a module. */
  checkNamed({ message }: AppError): void {
    const [, turbo, expo] = NO_MODULE.exec(message) ?? [];
    const name = turbo ?? expo;
    if (name !== undefined && this.add(name)) throw new GuessAgain();
  }

  /** Throws when the error came from code that asked for a module in vain. A guess that does not cure it is dropped. */
  checkUnnamed({ message, stack }: AppError, uses: ModuleUse[], scripts: Scripts): void {
    const useless = this.onTrial.get(message);
    this.onTrial.delete(message);
    if (useless !== undefined) this.names = this.names.filter((name) => name !== useless);
    const [thrower] = placesOnStack(stack, scripts);
    const suspect = uses.findLast((use) => {
      const asker = placesOnStack(use.stack, scripts).find(({ file }) => !LOOKING_UP.test(file));
      return (
        use.kind === 'missed' &&
        !this.tried.has(use.name) &&
        thrower &&
        asker &&
        packageOf(asker.file) === packageOf(thrower.file) &&
        packageOf(asker.file) !== 'react-native'
      );
    });
    if (suspect && this.add(suspect.name)) this.onTrial.set(message, suspect.name);
    if (useless !== undefined || this.onTrial.has(message)) throw new GuessAgain();
  }

  private add(name: string): boolean {
    if (this.tried.has(name) || this.tried.size >= MAX_TRIES) return false;
    this.tried.add(name);
    this.names = [...this.names, name];
    return true;
  }
}
