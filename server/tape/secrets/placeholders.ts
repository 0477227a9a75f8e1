import { attempt } from '../../attempt.js';
import { sha256 } from '../../sha256.js';
import { isRandom, UUID } from './values.js';

/** By itself, it stands for any value. With a tag after it, it stands for one secret. */
export const REDACTED = 'REDACTED';
const HEX_MARK = '5ec2e7ed';
const UUID_MARK = `${HEX_MARK}-0000-4000-8000-`;
const NUMBER_MARK = '90990';
const DIGEST_LENGTH = 12;

export const PLACEHOLDER = new RegExp(
  String.raw`(?:eyJ(?<![\w-]{24})[\w-]+\.[\w-]+\.)?${REDACTED}[\da-f]*|${UUID_MARK}[\da-f]{12}|${HEX_MARK}[\da-f]+|(?<![\w.])${NUMBER_MARK}\d{4}(?!\w)`,
);
export const PLACEHOLDERS = new RegExp(PLACEHOLDER, 'g');
const WHOLE = new RegExp(`^(?:${PLACEHOLDER.source})$`);

export const isPlaceholder = (value: string): boolean => WHOLE.test(value);

const digestOf = (value: string): string => sha256(value).slice(0, DIGEST_LENGTH);

/**
 * A placeholder in the secret's own form, and of its length where there is room. A random secret is tagged with a digest,
 * by which a replay knows it again. Any other could be found by trying, so it is tagged with its `serial` number.
 */
export function createPlaceholder(secret: string, serial: number): string {
  const tag = isRandom(secret) ? digestOf(secret) : String(serial).padStart(4, '0');
  if (/^\d+$/.test(secret) && tag.length === 4) return NUMBER_MARK + tag;
  if (UUID.test(secret)) return UUID_MARK + tag.padStart(DIGEST_LENGTH, '0');
  const mark = /^[\da-f]{16,}$/i.test(secret) ? HEX_MARK : REDACTED;
  return mark + tag.padStart(secret.length - mark.length, '0');
}

/** It gives away nothing of a password, not even its length. */
export const createPasswordPlaceholder = (secret: string, serial: number): string =>
  createPlaceholder(/^\d+$/.test(secret) ? '0' : '', serial);

/** A token with the same header and claims, after `maskJson`, and a placeholder for its signature. */
export function createJwtPlaceholder(token: string, serial: number, maskJson: (json: string) => string): string {
  const [header, claims] = token.split('.', 2).map((part) => {
    const json = Buffer.from(part, 'base64url').toString();
    return Buffer.from(isJsonObject(json) ? maskJson(json) : '{"redacted":true}').toString('base64url');
  });
  // No digest: with the claims in view, it would let a weak signing key be found by trying.
  const head = `${header}.${claims}.${REDACTED}`;
  return head + String(serial).padStart(Math.max(token.length - head.length, 4), '0');
}

function isJsonObject(text: string): boolean {
  return text.startsWith('{"') && attempt((): unknown => JSON.parse(text)) !== undefined;
}

/** Equal for a random secret and its placeholder. Any other value is its own fingerprint. */
export function fingerprintOf(value: string): string {
  if (!isPlaceholder(value)) return isRandom(value) ? digestOf(value) : value;
  return hasDigest(value) ? value.slice(-DIGEST_LENGTH) : value;
}

/** Whether it stands for a secret too short to be a generated one, which may well be data. */
export const isShort = (placeholder: string): boolean => placeholder.length < REDACTED.length + DIGEST_LENGTH;

export const hasDigest = (placeholder: string): boolean => !isShort(placeholder) && !/0{6}\d{6}$/.test(placeholder);
