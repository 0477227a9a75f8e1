import { MeasureError } from '../../errors.js';
import type { AppError } from '../../probe/native/owner.js';
import { placesOnStack } from '../replay/built-ins.js';
import type { Scripts } from '../replay/scripts.js';

/** How React Native and Expo say that a module is not in the binary. */
const NO_MODULE = /'([\w.-]+)' could not be found|Cannot find native module '([\w.-]+)'/;
/** What follows when an app uses `NativeModules.Name` and there is none. */
const MAYBE_NO_MODULE = /(of|from) (undefined|null)|is (undefined|null)|link|native ?module/i;

function howToStandIn(name: string): string {
  return `app.native.standIns: { "${name}": { "constants": {}, "returns": { "aMethod": 1 }, "resolves": { "anAsyncMethod": null } } }`;
}

/** Explains an error of the app. `missing` are the modules that it asked for in vain, the latest last. */
export function appFailure(opening: string, error: AppError, missing: string[], scripts: Scripts): MeasureError {
  const [, turbo, expo] = NO_MODULE.exec(error.message) ?? [];
  const unknown = turbo ?? expo;
  if (unknown !== undefined) {
    return new MeasureError(
      `The app needs the native module "${unknown}", which has no stand-in, so nothing was measured. Add one; methods that it leaves out do nothing:\n${howToStandIn(unknown)}`,
    );
  }
  const places = placesOnStack(error.stack, scripts);
  const place = places.find(({ origin }) => origin === 'own') ?? places[0];
  const where = place ? `\n  in ${place.name}, ${place.file}:${place.line}` : '';
  const suspect = MAYBE_NO_MODULE.test(error.message) ? missing.at(-1) : undefined;
  const next = suspect
    ? `Fix the error. If it comes from the native module "${suspect}", the last that the app asked for in vain, add a stand-in:\n${howToStandIn(suspect)}`
    : 'Fix the error, and run it again.';
  return new MeasureError(`${opening}, so nothing was measured.\n${error.message.slice(0, 500)}${where}\n${next}`);
}
