/** The length of the shortest string that can be found. */
const MIN_LENGTH = 4;
// Each character shifts the hash by 4 bits, so 16 bits hold the last MIN_LENGTH characters.
const roll = (hash: number, code: number): number => ((hash << 4) ^ code) & 0xffff;

export interface Match {
  start: number;
  text: string;
}

/** Finds any number of strings in one pass over a text. */
export class StringSet {
  readonly #members = new Set<string>();
  /** By the hash of a member's first characters, longest first. */
  #lengths: (number[] | undefined)[] | undefined;

  constructor(members: Iterable<string> = []) {
    for (const member of members) this.add(member);
  }

  add(member: string): void {
    if (member.length < MIN_LENGTH) return;
    this.#members.add(member);
    let hash = 0;
    for (let at = 0; at < MIN_LENGTH; at++) hash = roll(hash, member.charCodeAt(at));
    const lengths = ((this.#lengths ??= new Array<undefined>(0x10000))[hash] ??= []);
    if (!lengths.includes(member.length)) lengths.push(member.length);
    lengths.sort((a, b) => b - a);
  }

  /** Every occurrence, from the left, and the longer first. */
  findIn(source: string): Match[] {
    const [matches, table] = [[] as Match[], this.#lengths];
    for (let at = 0, hash = 0; table && at < source.length; at++) {
      hash = roll(hash, source.charCodeAt(at));
      const [lengths, start] = [table[hash], at + 1 - MIN_LENGTH];
      if (!lengths || start < 0) continue;
      for (const length of lengths) {
        const text = source.slice(start, start + length);
        if (text.length === length && this.#members.has(text)) matches.push({ start, text });
      }
    }
    return matches;
  }

  /** Replaces in one pass, so a replacement is never replaced. A match for which `replace` gives undefined stays. */
  replaceIn(source: string, replace: (match: Match) => string | undefined): string {
    let [result, end] = ['', 0];
    for (const match of this.findIn(source)) {
      const replacement = match.start < end ? undefined : replace(match);
      if (replacement === undefined) continue;
      result += source.slice(end, match.start) + replacement;
      end = match.start + match.text.length;
    }
    return result + source.slice(end);
  }
}
