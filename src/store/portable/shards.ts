import { MeasureError, UsageError } from '../../core/errors.js';
import type { Export, ExportedResult } from './format.js';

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

export interface ShardFile extends Export {
  file: string;
  result: ExportedResult;
}

/** Throws unless the files are every shard of one job, each once. A verdict on part of a suite would pass for the whole. */
export function checkShards([first, ...others]: [ShardFile, ...ShardFile[]]): void {
  for (const other of others) {
    const difference = differenceOf(first, other);
    if (difference)
      throw new UsageError(
        `${first.file} and ${other.file} are not shards of one job: ${difference}. Merge the files of one job only.`,
      );
  }
  const { total } = first.result.shard;
  const byIndex = new Map<number, ShardFile>();
  for (const shard of [first, ...others]) {
    const { index } = shard.result.shard;
    const twin = byIndex.get(index);
    if (twin)
      throw new UsageError(`${twin.file} and ${shard.file} are both shard ${index}/${total}. Give each shard once.`);
    byIndex.set(index, shard);
  }
  const missing = Array.from({ length: total }, (_, offset) => offset + 1).filter((index) => !byIndex.has(index));
  if (missing.length > 0) {
    const names = missing.map((index) => `${index}/${total}`).join(', ');
    throw new MeasureError(
      `${missing.length === 1 ? `Shard ${names} is` : `Shards ${names} are`} missing, so there is no verdict. Check that every job ran with --export, and that its file was downloaded.`,
    );
  }
  byIndex.forEach(checkWhole);
}

function differenceOf(one: ShardFile, other: ShardFile): string | undefined {
  const [left, right] = [factsOf(one), factsOf(other)];
  // A shard that is empty, or whose scenarios are all new, has no base.
  const bothHaveBases = left.has('base commit') && right.has('base commit');
  const name = [...left.keys(), ...right.keys()].find(
    (key) => left.get(key) !== right.get(key) && (key !== 'base commit' || bothHaveBases),
  );
  return name && `they differ in ${name} (${left.get(name) ?? 'none'} and ${right.get(name) ?? 'none'})`;
}

function factsOf({ result, runs }: ShardFile): Map<string, string> {
  const facts = new Map([
    ['kind', result.kind],
    ['the number of shards', String(result.shard.total)],
    ['scenarios', result.scenarios.toSorted().join(', ')],
    ...Object.entries(result.settings),
  ]);
  const base = result.kind === 'comparison' ? runs.find(({ role }) => role === 'base') : undefined;
  return base?.provenance.git ? facts.set('base commit', base.provenance.git.commit) : facts;
}

function checkWhole({ file, result, runs }: ShardFile): void {
  const measured = result.entries.map(({ head }) => runs.find(({ id }) => id === head)?.scenario);
  const share = shareOf(
    result.scenarios.map((name) => ({ name })),
    result.shard,
  );
  const lacking = share.filter(({ name }) => !measured.includes(name)).map(({ name }) => `"${name}"`);
  if (lacking.length > 0)
    throw new MeasureError(`${file} lacks ${lacking.join(', ')}: its job stopped early. Run that shard again.`);
}
