/** Part `index` of `total`, counted from 1. */
export interface Shard {
  index: number;
  total: number;
}

export const WHOLE: Shard = { index: 1, total: 1 };

/** A shard's scenarios. They are dealt out by name, so that machines agree whatever order they found them in. */
export function shareOf<T extends { name: string }>(scenarios: T[], { index, total }: Shard = WHOLE): T[] {
  const names = scenarios.map(({ name }) => name).sort();
  return scenarios.filter(({ name }) => names.indexOf(name) % total === index - 1);
}
