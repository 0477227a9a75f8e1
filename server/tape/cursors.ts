/** Walks lists whose items only ever get used up, so that finding the next one does not start from the top each time. */
export class Cursors<Item> {
  readonly #positions = new WeakMap<Item[], number>();

  constructor(private readonly isUsed: (item: Item) => boolean) {}

  firstUnused(list: Item[]): Item | undefined {
    let position = this.#positions.get(list) ?? 0;
    while (position < list.length && this.isUsed(list[position] as Item)) position++;
    this.#positions.set(list, position);
    return list[position];
  }
}
