export interface Sides<T> {
  base: T;
  head: T;
}

export function onBoth<T, U>({ base, head }: Sides<T>, make: (side: T) => U): Sides<U> {
  return { base: make(base), head: make(head) };
}
