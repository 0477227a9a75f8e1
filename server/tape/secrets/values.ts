// What a value looks like, whatever its name.

export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** It may follow a prefix, but does not begin deep in a word. */
export const JWT = /eyJ(?<![\w-]{24})[\w-]{4,}\.[\w-]+\.[\w-]*/;
/** Keys whose issuer marks them with a prefix, and PEM private keys. */
export const MARKED_KEY =
  /\b(?:[sr]k_(?:live|test)_|gh[opsur]_|github_pat_|glpat-|xox[abps]-|sk-(?:proj|ant)-|ya29\.)[\w-]{16,}|\bA[KS]IA[A-Z\d]{16}\b|(?<=PRIVATE KEY-----\s{1,2})[\w+/=][\w+/=\s]+[\w+/=]/;

const NUMBER = /^-?\d+(\.\d+)?$/;
const DATE = /^\d{4}-\d\d-\d\d([T ][\d:.+Z-]+)?$/;
/** A word in lower or camel case, a ticker such as wstETH or 1INCH, or anything too short to be a key. */
const WORD = /^([A-Z]?[a-z]{2,16}([A-Z][a-z]+)*(V\d)?|\d{0,4}[a-z]{0,3}[A-Z]{1,10}\d{0,2}|\d{1,6}|[\w$]{0,5})$/;
/** On Ethereum and its kin, in base58, in bech32, and as a Cosmos denomination. */
const ADDRESS =
  /0x[\da-fA-F]{40}|^0x[\da-fA-F]+\b|^([13T][^\W0OIl_]{33}|[^\W0OIl_]{43,44}|[a-z]{2,8}1[^\W1bioA-Z_]{38,}|ibc\/\w{64})$/;
const MIN_KEY_LENGTH = 20;
const MIN_CLASS_CHANGES = 8;

/** Text for people: several words, one with a capital, or another script than Latin. */
export const isProse = (value: string): boolean => /\s|^\p{Lu}\p{Ll}+[.:!?]?$|^[^ -~]+$/u.test(value);

/** Made of words, tickers and small numbers, as `BTC`, `usd-coin` and `price_change_24h` are. */
export function isReadable(value: string): boolean {
  if (NUMBER.test(value) || DATE.test(value) || isProse(value)) return true;
  return !/^[a-z]$/.test(value) && !UUID.test(value) && value.split(/[-_.:/,]/).every((part) => WORD.test(part));
}

export const isAddress = (value: string): boolean => ADDRESS.test(value);

/** Long and random, as a generated key, id or hash is. Nobody can find it by trying. */
export function isRandom(value: string): boolean {
  if (value.length < MIN_KEY_LENGTH || /^[\d.]+$|[^\w+/=.:~|-]/.test(value) || isReadable(value)) return false;
  const runs = value.split(/[^a-z\d]/i);
  if (UUID.test(value) || runs.some((run) => run.length >= MIN_KEY_LENGTH && /\d/.test(run))) return true;
  return (value.match(/\d(?=[a-zA-Z])|[a-zA-Z](?=\d)|[a-z](?=[A-Z])/g)?.length ?? 0) >= MIN_CLASS_CHANGES;
}
