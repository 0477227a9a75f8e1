import type { CountSamples } from '../../../core/run/replay-samples.js';
import { onBoth, type Sides } from '../../../core/run/sides.js';
import type { SentRequest } from '../../../core/run/timeline.js';
import { mostBy } from '../../stats/describe.js';
import { bytesOf } from '../../waits/wait.js';
import { linkToImport, linkToRequests, strongest } from './links.js';
import { suspectOf, whole, type Suspect } from './suspect.js';

/** The package or file that added the most bytes to a wait. `requests` are each side's in that wait. A native bundle is in none. */
export function bytesSuspect(counts: Sides<CountSamples>, requests: Sides<SentRequest[]>): Suspect | undefined {
  const ofKind = (kind: SentRequest['kind']): Sides<SentRequest[]> =>
    onBoth(requests, (some) => some.filter((each) => each.kind === kind));
  const addedBy = (kind: SentRequest['kind']): number => bytesOf(ofKind(kind).head) - bytesOf(ofKind(kind).base);
  const kind = mostBy([...new Set(requests.head.map((each) => each.kind))], addedBy) ?? 'script';

  const before = new Map(counts.base.loading?.bytes);
  const sources = (counts.head.loading?.bytes ?? []).map(([name, head]) => ({
    name,
    base: before.get(name) ?? 0,
    head,
  }));
  const most = mostBy(sources, ({ base, head }) => head - base);
  if (kind === 'script' && most && most.head - most.base > addedBy(kind) / 10)
    return downloaded(most.name, most, `${most.name}, before compression, makes up`, (line) =>
      linkToImport(line, most.name),
    );

  const heaviest = mostBy(ofKind(kind).head, ({ bytes }) => bytes);
  const what = `the ${kind === 'data' ? 'answers' : `${kind}s`} that it waits for weigh`;
  return (
    heaviest &&
    downloaded(heaviest.url, onBoth(ofKind(kind), bytesOf), what, (line) =>
      strongest(linkToRequests(line, [heaviest.url]), kind === 'script' ? linkToImport(line, heaviest.url) : undefined),
    )
  );
}

function downloaded(name: string, bytes: Sides<number>, what: string, linkTo: Suspect['linkTo']): Suspect {
  const { base, head } = onBoth(bytes, (each) => Math.round(each / 1000));
  const facts = { kind: 'network', name, base, head, unit: 'kB', why: 'there is more to download' } as const;
  return suspectOf(facts, 1, `${what} ${whole(head)} kB, not ${whole(base)}`, linkTo);
}
