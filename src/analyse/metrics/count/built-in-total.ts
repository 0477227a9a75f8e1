import type { BuiltInKind, CountSamples } from '../../../core/run/replay-samples.js';
import { sum } from '../../stats/describe.js';

export function builtInTotal({ builtIns }: CountSamples, kind: BuiltInKind): number {
  return sum(builtIns.filter((builtIn) => builtIn.kind === kind).map(({ amount }) => amount));
}
