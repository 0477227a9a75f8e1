import { sha256 } from '../../server/sha256.js';
import { entryOf, type Entry, type Result } from '../analyse/result.js';
import { UsageError } from '../core/errors.js';
import { readJson } from '../core/input/document.js';
import { LIMITS } from '../core/limits.js';
import { checkExport } from '../store/portable/format.js';
import { checkShards, type ShardFile } from '../store/portable/shards.js';
import { unpack } from '../store/portable/unpack.js';
import { withStore } from '../store/store.js';
import { compareStored } from './compare.js';
import { withTrend } from './trend.js';

/** The result that one job would have given. Its runs are stored as those of one command. */
export async function mergeShards(files: string[], db: string, cwd: string): Promise<Result> {
  const [first, ...others] = files.map(readShard);
  if (!first) throw new UsageError('Name the files that the shards wrote with --export.');
  checkShards([first, ...others]);
  const shards = [first, ...others];
  const { kind, command, scenarios } = first.result;
  const position = ({ head }: Entry): number => scenarios.indexOf(head.scenario);
  const entries = shards.flatMap(entriesOf).sort((a, b) => position(a) - position(b));

  const trended = await withStore(db, (store) =>
    store.atomically(() => {
      const measured = entries.flatMap(({ base, head }) =>
        base?.batch === head.batch ? [base.id, head.id] : [head.id],
      );
      for (const shard of shards) unpack(shard, store);
      if (others.length > 0) store.runs.rebatch(measured, sha256(measured.join()).slice(0, 10));
      return entries.map((entry) => withTrend(entry, store, cwd));
    }),
  );
  return { kind, command: command.replace(/ --(shard|export)[ =]('[^']*'|\S+)/g, ''), entries: trended };
}

function readShard(file: string): ShardFile {
  const { result, ...content } = checkExport(readJson(file, LIMITS.importBytes));
  if (result) return { ...content, result, file };
  throw new UsageError(
    `${file} holds runs and no result, so it cannot be merged. Use \`cv-bench import\`, or write it with \`gate --export\`.`,
  );
}

function entriesOf({ result, runs }: ShardFile): Entry[] {
  const byId = new Map(runs.map((run) => [run.id, run]));
  return result.entries.flatMap(({ isNew, accepted, ...ids }) => {
    const [head, base] = [byId.get(ids.head), ids.base && byId.get(ids.base.id)];
    if (!head) return [];
    if (!base || head.status !== 'complete') return [entryOf(head, { base, isNew })];
    return [{ ...compareStored(base, head, { scenarios: result.scenarios.length }, ids.base?.label), accepted }];
  });
}
