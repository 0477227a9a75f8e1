import { kindOfName } from '../../../server/tape/secrets/names.js';
import { masker } from './mask.js';

/** What is known of each text that a step types. Only the app can say which of its fields are for passwords. */
const isSecretByText = new Map<string, boolean>();

/** `names` are those by which the step finds its field. */
export function noteTyped(text: string, names: (string | undefined)[], isPasswordField: boolean): void {
  const isSecret =
    isPasswordField || names.some((name) => /^(password|credential)$/.test(kindOfName(name ?? '') ?? ''));
  isSecretByText.set(text, isSecret || isSecretByText.get(text) === true);
  // A line break is the Enter key.
  if (isSecret) for (const line of text.split('\n')) masker.add(line);
}

/** False too for a text that has not been typed yet, since its field may turn out to be for a password. */
export const isPlainTyped = (text: string): boolean => isSecretByText.get(text) === false;
