import { visit } from 'jsonc-parser';
import { createHash } from 'node:crypto';
import { REDACTED, redactJson } from './redact.js';

/** What tells one of a client's messages from another: its ids by their paths, and a digest of the rest. */
export interface Identity {
  ids?: Record<string, string | number> | undefined;
  shape?: string | undefined;
}

interface Leaf {
  path: string;
  value: unknown;
  start: number;
  end: number;
}

const ID_KEY = /(^|[._-])(id|ID|uuid|uid|ref|nonce|reqid|cid|rid|tag)$|[a-z](Id|ID|Uuid|Ref|Nonce)$/;
/** A UUID, or a long word with both letters and digits. */
const MADE_UP = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|^(?=.*\d)(?=.*[a-z])[\da-z]{10,}$/i;
const ISO_TIME = /^\d{4}-\d\d-\d\dT/;
/** The number by which Socket.IO pairs an event with its acknowledgement. */
const ACK = /^(4[23](?:\/[^,]*,)?)(\d+)\[/;
/** What stands before the JSON in a Socket.IO packet. */
const PACKET_HEAD = /^\d+(\/[^,]*,)?\d*/;
const MOST_IDS = 32;
const LONGEST_ID = 128;
/** From this length an id cannot turn up by chance, so it is replaced wherever it stands. */
const UNIQUE_LENGTH = 8;
/** From this length it is replaced under any name, where it is a whole value. */
const RARE_LENGTH = 5;
const LEAST_TIMESTAMP = 1e9;

function leavesOf(text: string): Leaf[] {
  const from = PACKET_HEAD.exec(text)?.[0].length ?? 0;
  const [, kind = '', ack] = ACK.exec(text) ?? [];
  const leaves: Leaf[] = ack ? [{ path: 'ack.id', value: Number(ack), start: kind.length, end: from }] : [];
  if (!/^\s*[[{]/.test(text.slice(from))) return leaves;
  const onLiteralValue = (value: unknown, offset: number, length: number, ...rest: [number, number, () => unknown[]]) =>
    void leaves.push({ path: rest[2]().join('.'), value, start: from + offset, end: from + offset + length });
  try {
    visit(text.slice(from), { onLiteralValue });
  } catch {
    // Nested too deep to follow.
  }
  return leaves;
}

function isId({ path, value }: Leaf): boolean {
  if (typeof value === 'number') return ID_KEY.test(path);
  if (typeof value !== 'string' || value === REDACTED || value.length > LONGEST_ID) return false;
  return ID_KEY.test(path) || MADE_UP.test(value);
}

/** Empty unless the message is JSON. It is taken after redaction. */
export function identityOf(message: string | Uint8Array | undefined): Identity {
  if (typeof message !== 'string') return {};
  const head = PACKET_HEAD.exec(message)?.[0] ?? '';
  const leaves = leavesOf(head + (redactJson(message.slice(head.length)) ?? ''));
  if (leaves.length === 0) return {};
  const ids = leaves.filter(isId).slice(0, MOST_IDS);
  const isTime = ({ value }: Leaf): boolean => Number(value) >= LEAST_TIMESTAMP || ISO_TIME.test(String(value));
  const rest = leaves.map((leaf) => [leaf.path, isId(leaf) || isTime(leaf) ? 0 : leaf.value]);
  return {
    ...(ids.length > 0 && { ids: Object.fromEntries(ids.map(({ path, value }) => [path, value as string | number])) }),
    shape: createHash('sha256').update(JSON.stringify(rest)).digest('hex').slice(0, 8),
  };
}

/** What is not named as an id may be a secret, so a tape gets it only where the server's own words have it anyway. */
export function keptOf({ ids = {}, shape }: Identity, isEchoed: (text: string) => boolean): Identity {
  const kept = Object.entries(ids).filter(([path, id]) => ID_KEY.test(path) || isEchoed(String(id)));
  return { ...(kept.length > 0 && { ids: Object.fromEntries(kept) }), ...(shape && { shape }) };
}

/** Those of the recorded messages that a message of the replay is most like, in their order. */
export function mostLike<Recorded extends Identity>(heard: Identity, recorded: Recorded[]): Recorded[] {
  const likeness = ({ ids = {}, shape }: Identity): number => {
    const paths = Object.keys(ids);
    if (!paths.every((path) => heard.ids?.[path] !== undefined)) return 0;
    // A plain `id` is a counter more often than not, and agrees by chance.
    const equal = paths.filter((path) => !/^(ack\.)?id$/.test(path) && ids[path] === heard.ids?.[path]).length;
    return Math.sign(paths.length) + equal + (shape !== undefined && shape === heard.shape ? MOST_IDS : 0);
  };
  const scores = recorded.map(likeness);
  const best = scores.reduce((most, score) => Math.max(most, score), 1);
  return recorded.filter((_, index) => scores[index] === best);
}

/** Puts the ids that the client chose in a replay in the place of those that it chose in the recording. */
export class IdMap {
  /** By path, and then by the recorded value. These count only where the client itself put them. */
  readonly #short = new Map<string, Map<unknown, unknown>>();
  readonly #rare = new Map<unknown, unknown>();

  /** `unique` is shared by all of a tape's traffic, since one request's id may come back on any stream. */
  constructor(private readonly unique: Map<string, string>) {}

  learn(recorded: Identity, heard: Identity): void {
    for (const [path, was] of Object.entries(recorded.ids ?? {})) {
      const is = heard.ids?.[path];
      if (is === undefined || is === was) continue;
      if (String(was).length >= RARE_LENGTH) this.#rare.set(was, is);
      if (typeof was === 'string' && was.length >= UNIQUE_LENGTH)
        this.unique.set(was, JSON.stringify(String(is)).slice(1, -1));
      else this.#short.set(inBatch(path), (this.#short.get(inBatch(path)) ?? new Map<unknown, unknown>()).set(was, is));
    }
  }

  /** Whether it answers a request that the app did not make this time, by an id that it has now given to another. */
  isForAnother(recorded: string, unheard: Identity[]): boolean {
    if (this.#short.size === 0) return false;
    return leavesOf(recorded).some(({ path, value }) => {
      const taken = this.#short.get(path);
      return (
        taken &&
        !taken.has(value) &&
        [...taken.values()].includes(value) &&
        unheard.some(({ ids }) => ids?.[path] === value)
      );
    });
  }

  apply(recorded: string): string {
    let text = recorded;
    for (const { path, value, start, end } of this.#short.size > 0 ? leavesOf(text).reverse() : []) {
      const is = this.#short.get(inBatch(path))?.get(value) ?? this.#rare.get(value);
      if (is !== undefined) text = text.slice(0, start) + JSON.stringify(is) + text.slice(end);
    }
    const present = [...this.unique.keys()].filter((was) => text.includes(was)).sort((a, b) => b.length - a.length);
    if (present.length === 0) return text;
    // In one pass, since a new id may be another's old one.
    const pattern = new RegExp(present.map((was) => was.replace(/\W/g, '\\$&')).join('|'), 'g');
    return text.replace(pattern, (was) => this.unique.get(was) ?? was);
  }
}

/** A batch may be answered in any order. */
const inBatch = (path: string): string => path.replace(/^\d+\./, '');
