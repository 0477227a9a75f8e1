/** The offsets at which the events or lines of a streamed body end. Empty for a body of any other type. */
export function recordEnds(body: Uint8Array, contentType: string): number[] {
  if (!/event-stream|nd-?json|jsonl/.test(contentType)) return [];
  const separator = contentType.includes('event-stream') ? /\n\r?\n/g : /\n/g;
  const ends = [...Buffer.from(body).toString('latin1').matchAll(separator)].map((end) => end.index + end[0].length);
  return ends.at(-1) === body.length ? ends : [...ends, body.length];
}
