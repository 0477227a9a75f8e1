import { availableParallelism } from 'node:os';
import { quantile, sum } from '../../analyse/stats/describe.js';
import type { Check } from './check.js';

const SPINS = 40;
const WARM_UP_SPINS = 5;
/** Beyond these, the cpu pass needs many more iterations to settle its usual threshold. */
const MAX_SPREAD = 0.25;
const MAX_WAITING = 0.1;

interface Spin {
  wallMs: number;
  cpuMs: number;
}

/** Times the same loop again and again. */
export function timeSpins(): Spin[] {
  return Array.from({ length: WARM_UP_SPINS + SPINS }, () => {
    const [startMs, cpu] = [performance.now(), process.cpuUsage()];
    spin();
    const { user, system } = process.cpuUsage(cpu);
    return { wallMs: performance.now() - startMs, cpuMs: (user + system) / 1000 };
  }).slice(WARM_UP_SPINS);
}

function spin(): number {
  let value = 1;
  for (let index = 0; index < 8e6; index++) value = (Math.imul(value, 31) + index) | 0;
  return value;
}

export function judgeNoise(spins: Spin[], cores = availableParallelism()): Check {
  const wallMs = spins.map((timed) => timed.wallMs);
  const spread = quantile(wallMs, 0.9) / quantile(wallMs, 0.1) - 1;
  const waiting = Math.max(0, 1 - sum(spins.map(({ cpuMs }) => cpuMs)) / sum(wallMs));
  const percent = (share: number): string => `${Math.round(share * 100)}%`;
  const seen = `A fixed loop varied by ${percent(spread)} and waited for a core ${percent(waiting)} of the time. Cores: ${cores}.`;
  if (spread <= MAX_SPREAD && waiting <= MAX_WAITING && cores >= 2) return { id: 'machine-noise', status: 'ok', seen };
  const remedy = cores < 2 ? 'Use a machine with two cores' : 'Close other work';
  const advice = `Counts are not affected, but timings may be inconclusive. ${remedy}, or use \`gate --pass count\`.`;
  return { id: 'machine-noise', status: 'warning', seen, advice };
}
