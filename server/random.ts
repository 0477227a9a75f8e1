/** Uniform numbers in [0, 1). Integer arithmetic only, so a seed means the same on every machine. */
export function seededRandom(seed: number): () => number {
  // Scrambled first, or seeds one stride apart would give the same sequence shifted by one.
  let state = scramble(seed);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return (scramble(state) >>> 0) / 0x1_0000_0000;
  };
}

// The finaliser of MurmurHash3.
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}
