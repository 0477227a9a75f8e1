import { UsageError } from '../../core/errors.js';
import { masker } from '../../core/secrets/mask.js';
import { registerField, registerUrls, registerVariables } from '../../core/secrets/register.js';
import { mapStrings } from '../map-strings.js';
import type { Scenario } from './schema.js';

const REFERENCE = /\{env:(\w+)\}/g;
/** A shell reads its variables itself, and would run what was pasted into its line. */
const COMMANDS = new Set(['build', 'start']);

/** Gives a scenario the values of the variables that it names as `{env:NAME}`, and has all its secrets masked. */
export function resolveSecrets(scenario: Scenario): Scenario {
  const read = (reference: string, name: string): string => {
    const value = process.env[name];
    if (!value)
      throw new UsageError(
        `${scenario.file}: "${scenario.name}" needs the variable ${name}, which is not set. Set it, in CI as a secret.`,
      );
    masker.add(value, reference);
    return value;
  };
  const resolved = mapStrings(scenario, (text) => text.replace(REFERENCE, read), COMMANDS);
  register(resolved);
  return resolved;
}

function register({ app, headers, cookies, storage }: Scenario): void {
  registerVariables(process.env);
  for (const { url, query, native, device } of [app, ...Object.values(app.variants ?? {})]) {
    for (const text of [url, `app://?${new URLSearchParams(query).toString()}`, native?.launchUrl, device?.link])
      registerUrls(text?.replaceAll('{port}', '1') ?? '');
    registerVariables(native?.env ?? {});
  }
  const stores = [
    storage?.localStorage,
    storage?.asyncStorage,
    storage?.secureStore,
    ...Object.values(storage?.mmkv ?? {}),
  ];
  for (const [name, value] of [headers, ...stores].flatMap((fields) => Object.entries(fields ?? {})))
    registerField(name, String(value));
  for (const { name, value } of cookies) registerField(name, value);
}
