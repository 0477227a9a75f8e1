import type { Changes } from '../../../core/run/changes.js';
import type { CountSamples } from '../../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import type { SentRequest } from '../../../core/run/timeline.js';
import { mostBy, sum } from '../../stats/describe.js';
import type { Cause } from '../comparison.js';
import { whole } from './suspect.js';

const SPECIFIER = /(?:from|import|require)\s*\(?\s*['"]([^'"]+)['"]/;

interface Growth extends Sides<number> {
  name: string;
}

interface Line {
  file: string;
  line: number;
  code: string;
}

function growths(bytes: Sides<[string, number][]>): Growth[] {
  const before = new Map(bytes.base);
  return bytes.head.map(([name, head]) => ({ name, base: before.get(name) ?? 0, head }));
}

/** A line that only moved, also with its file, is not new. */
function addedLines({ files }: Changes): Line[] {
  const old = new Set(files.flatMap(({ before }) => before.split('\n').map((line) => line.trim())));
  return files.flatMap(({ file, after }) =>
    after
      .split('\n')
      .flatMap((text, index) =>
        old.has(text.trim()) ? [] : [{ file, line: index + 1, code: text.trim().slice(0, 200) }],
      ),
  );
}

const stemOf = (path: string): string => path.replace(/(\/index)?(\.\w+)?$/, '').replace(/.*\//, '');

function imports({ code }: Line, name: string): boolean {
  const [, specifier] = SPECIFIER.exec(code) ?? [];
  if (specifier === undefined) return false;
  return (
    specifier === name ||
    specifier.startsWith(`${name}/`) ||
    (/\.\w+$/.test(name) && stemOf(specifier) === stemOf(name))
  );
}

/**
 * The package or file that added the most bytes to a wait, at the line that brought it in. `requests` are each side's in that
 * wait. A native bundle is in none.
 */
export function bytesCause(
  counts: Sides<CountSamples>,
  requests: Sides<SentRequest[]>,
  changes: Changes | undefined,
): Cause | undefined {
  const kinds = [...new Set(requests.head.map(({ kind }) => kind))];
  const bytesIn = (kind: SentRequest['kind']): Sides<number> =>
    onBoth(requests, (some) => sum(some.filter((each) => each.kind === kind).map(({ bytes }) => bytes)));
  const kind = mostBy(kinds, (each) => bytesIn(each).head - bytesIn(each).base) ?? 'script';
  const lines = changes ? addedLines(changes) : [];
  const bySource = growths(onBoth(counts, ({ loading }) => loading?.bytes ?? []));
  const grown = bySource.filter(({ base, head }) => head > base).sort((a, b) => b.head - b.base - (a.head - a.base));
  const [most] = grown;
  const addedBytes = bytesIn(kind).head - bytesIn(kind).base;
  if (kind === 'script' && most && most.head - most.base >= addedBytes / 10)
    return sourceCause(most, grown, lines, changes);

  const heaviest = mostBy(
    requests.head.filter((each) => each.kind === kind),
    ({ bytes }) => bytes,
  );
  if (!heaviest) return undefined;
  const known = requests.base.map(({ url }) => url).join();
  const newWords = (heaviest.url.match(/[a-z]{4,}/gi) ?? []).filter((word) => !known.includes(word));
  const at =
    lines.find(({ code }) => newWords.some((word) => code.includes(word))) ??
    lines.find(({ code }) => (kind === 'image' ? /<img|src=|url\(/ : kind === 'data' ? /fetch/ : SPECIFIER).test(code));
  const growth = { name: heaviest.url, ...bytesIn(kind) };
  return causeAt(
    growth,
    at,
    'asks for more',
    `the ${kind === 'data' ? 'answers' : `${kind}s`} that it waits for weigh`,
  );
}

function sourceCause(most: Growth, grown: Growth[], lines: Line[], changes: Changes | undefined): Cause {
  const { name } = most;
  // What adds the bytes may have come with another package or file.
  const importing = grown.flatMap((each) =>
    each === most || each.base === 0 ? lines.filter((line) => imports(line, each.name)) : [],
  );
  const direct = importing.find((line) => imports(line, name));
  const version =
    changes?.packages.find((each) => each.name === name)?.at ??
    lines.find(({ file, code }) => file.endsWith('package.json') && code.startsWith(`"${name}"`));
  const own =
    /\.\w+$/.test(name) && most.base + most.head > 0 && !version ? { file: name, line: 1, code: '' } : undefined;
  const [at, does] = direct
    ? [direct, `imports ${name}`]
    : version
      ? [version, `changes the version of ${name}`]
      : importing[0]
        ? [importing[0], `brings in ${name}`]
        : [own, most.base === 0 ? 'is new' : 'has grown'];
  return causeAt(most, at, does, `${name}, before compression, makes up`);
}

function causeAt({ name, ...bytes }: Growth, at: Line | undefined, does: string, what: string): Cause {
  const { base, head } = onBoth(bytes, (each) => Math.round(each / 1000));
  const cause: Cause = {
    kind: 'network',
    name,
    file: null,
    line: null,
    base,
    head,
    unit: 'kB',
    why: 'there is more to download',
  };
  if (!at) return cause;
  const chain = `${at.file.split('/').at(-1)}:${at.line} ${does}, so ${what} ${whole(head)} kB, not ${whole(base)}`;
  return { ...cause, ...at, code: at.code || undefined, chain };
}
