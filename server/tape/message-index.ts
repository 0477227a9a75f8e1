import { Cursors } from './cursors.js';
import { groupBy } from './group-by.js';
import type { Heard, Identity } from './ids.js';
import { fingerprintOf, isPlaceholder } from './secrets/placeholders.js';

/** It outweighs any number of equal ids. */
const SAME_SHAPE_SCORE = 1e6;

/** A plain `id` is a counter more often than not, and agrees by chance. */
const isTelling = (path: string): boolean => !/^(ack\.)?id$/.test(path);
const keyOf = (path: string, id: string | number): string => `${path}=${fingerprintOf(String(id))}`;

interface Entry<Recorded> {
  recorded: Recorded;
  paths: string[];
  keys: string[];
}

/** Finds the recorded messages that a message of the replay is most like, without going through them all each time. */
export class MessageIndex<Recorded extends Identity> {
  readonly #entries: Entry<Recorded>[];
  readonly #byShape: Map<string | undefined, Entry<Recorded>[]>;
  /** By shape and id. */
  readonly #byKey: Map<string, { entry: Entry<Recorded> }[]>;
  readonly #keys: Set<string>;
  readonly #paths: Set<string>;
  /** Each different list of paths at which a message has secrets. */
  readonly #secretPaths: string[][];
  readonly #results = new Map<string, Recorded[]>();

  constructor(messages: Recorded[]) {
    const secretPaths = new Map<string, string[]>();
    this.#entries = messages.map((recorded) => {
      const ids = Object.entries(recorded.ids ?? {});
      const secret = ids.flatMap(([path, id]) => (isPlaceholder(String(id)) ? [path] : []));
      secretPaths.set(secret.join('\n'), secret);
      const keys = ids.flatMap(([path, id]) => (isTelling(path) ? [keyOf(path, id)] : []));
      return { recorded, paths: ids.map(([path]) => path), keys };
    });
    const keyed = this.#entries.flatMap((entry) => entry.keys.map((key) => ({ entry, key })));
    this.#secretPaths = [...secretPaths.values()];
    this.#byShape = groupBy(this.#entries, ({ recorded }) => recorded.shape);
    this.#byKey = groupBy(keyed, ({ entry, key }) => `${entry.recorded.shape} ${key}`);
    this.#keys = new Set(keyed.map(({ key }) => key));
    this.#paths = new Set(this.#entries.flatMap(({ paths }) => paths));
  }

  /** In their order. The same question gets the same list. */
  mostLike(heard: Heard): Recorded[] {
    const shapes = [...new Set(this.#secretPaths.flatMap((paths) => heard.shapesWithout(paths)))];
    const known = shapes.filter((shape) => this.#byShape.has(shape));
    const values = [...heard.values].filter(([path]) => this.#paths.has(path));
    const keys = new Set(values.map(([path, id]) => keyOf(path, id)).filter((key) => this.#keys.has(key)));
    const question = JSON.stringify([known, values.map(([path]) => path), [...keys]]);
    const answered = this.#results.get(question);
    if (answered) return answered;

    const score = ({ recorded, paths, keys: own }: Entry<Recorded>): number => {
      if (!paths.every((path) => heard.values.has(path))) return 0;
      const sameShape = recorded.shape !== undefined && known.includes(recorded.shape);
      return Math.sign(paths.length) + own.filter((key) => keys.has(key)).length + (sameShape ? SAME_SHAPE_SCORE : 0);
    };
    const [shape] = known;
    const sharingAnId = [...keys]
      .flatMap((key) => [this.#byKey.get(`${shape} ${key}`) ?? []])
      .filter(({ length }) => length);
    const rarest = sharingAnId.sort((a, b) => a.length - b.length)[0]?.map(({ entry }) => entry);
    const narrowed = shape === undefined ? [] : best(rarest ?? this.#byShape.get(shape) ?? [], score);
    const result = (narrowed.length > 0 ? narrowed : best(this.#entries, score)).map(({ recorded }) => recorded);
    this.#results.set(question, result);
    return result;
  }
}

function best<Item>(items: Item[], score: (item: Item) => number): Item[] {
  const scores = items.map(score);
  const highest = scores.reduce((a, b) => Math.max(a, b), 1);
  return items.filter((_, index) => scores[index] === highest);
}

/** A client's recorded messages with ids that the app has not sent yet. */
export class Unheard {
  readonly #heard = new Set<Identity>();
  readonly #cursors = new Cursors<Identity>((message) => this.#heard.has(message));
  readonly #byId: Map<string, Identity[]>;
  #index: MessageIndex<Identity>;

  constructor(private readonly messages: Identity[]) {
    this.#index = new MessageIndex(messages);
    const ids = messages.flatMap((message) => Object.entries(message.ids ?? {}).map((id) => ({ message, id })));
    const groups = [...groupBy(ids, ({ id }) => JSON.stringify(id))];
    this.#byId = new Map(groups.map(([id, group]) => [id, group.map(({ message }) => message)]));
  }

  /** The first of those that the message is most like, which then counts as heard. */
  take(heard: Heard): Identity | undefined {
    let alike = this.#index.mostLike(heard);
    if (alike.length > 0 && !this.#cursors.firstUnused(alike)) {
      this.#index = new MessageIndex(this.messages.filter((message) => !this.#heard.has(message)));
      alike = this.#index.mostLike(heard);
    }
    const message = this.#cursors.firstUnused(alike);
    if (message) this.#heard.add(message);
    return message;
  }

  has(path: string, id: unknown): boolean {
    return this.#cursors.firstUnused(this.#byId.get(JSON.stringify([path, id])) ?? []) !== undefined;
  }
}
