import { readFileSync } from 'node:fs';

interface Slice {
  fromMs: number;
  toMs: number;
  /** Of the thread, by the slice's end. */
  cpuMs: number;
}

/** Linux says how long a thread has run. Elsewhere there is only the time for which it was allowed to. */
export function threadCpuMs(pid: number | undefined): number | undefined {
  try {
    return Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6 || undefined;
  } catch {
    return undefined;
  }
}

/** Hermes can read only the wall clock. This turns its readings into CPU time, from the slices in which it ran. */
export class CpuLine {
  private readonly slices: Slice[] = [];

  add(fromMs: number, toMs: number, cpuMs: number | undefined): void {
    this.slices.push({ fromMs, toMs, cpuMs: cpuMs ?? (this.slices.at(-1)?.cpuMs ?? 0) + toMs - fromMs });
  }

  between([fromMs, toMs]: [number, number]): number {
    // A reading is rounded down.
    return this.at(toMs + 0.5) - this.at(fromMs + 0.5);
  }

  private at(wallMs: number): number {
    const index = this.slices.findLastIndex(({ fromMs }) => fromMs <= wallMs);
    const [slice, before = 0] = [this.slices[index], this.slices[index - 1]?.cpuMs];
    if (!slice) return 0;
    return before + (slice.cpuMs - before) * Math.min(1, (wallMs - slice.fromMs) / (slice.toMs - slice.fromMs));
  }
}
