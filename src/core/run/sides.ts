import { MeasureError } from '../errors.js';

export interface Sides<T> {
  base: T;
  head: T;
}

export function onBoth<T, U>({ base, head }: Sides<T>, make: (side: T) => U): Sides<U> {
  return { base: make(base), head: make(head) };
}

/** Has a failure to measure say which side it was on. */
export function onSide<T>(role: string, label: string, work: Promise<T>): Promise<T> {
  return work.catch((error: unknown) => {
    throw error instanceof MeasureError ? new MeasureError(`On the ${role} side (${label}): ${error.message}`) : error;
  });
}
