/** Folds a text into a 32-bit digest, as FNV-1a does. */
export function fold(digest: number, text: string): number {
  for (let index = 0; index < text.length; index++) digest = Math.imul(digest ^ text.charCodeAt(index), 16777619);
  return digest >>> 0;
}

export const NO_DIGEST = 2166136261;
