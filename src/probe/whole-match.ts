/** Whether a pattern is all of a text, in any case. As in Maestro, a text that equals the pattern fits too. */
export function isWholeMatch(pattern: string, text: unknown): boolean {
  if (typeof text !== 'string' || text === '') return false;
  const [wanted = '', seen = ''] = [pattern, text].map((each) => each.replace(/\s+/g, ' ').trim());
  try {
    return wanted === seen || new RegExp(`^(?:${wanted})$`, 'i').test(seen);
  } catch {
    return wanted.toLowerCase() === seen.toLowerCase();
  }
}
