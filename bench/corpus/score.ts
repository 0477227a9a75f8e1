// Prints how today's rule judges the recorded corpus, edit by edit. test/corpus.test.ts holds it to that.
// Usage: score.ts [apps...]
import { findDeciding } from '../../src/analyse/verdict/check.js';
import { scoreCorpus, type Score } from './scores.js';

const hasFailed = ({ comparison }: Score): boolean => comparison.verdict === 'regressed';
const share = (among: Score[], holds: (score: Score) => boolean): string =>
  `${among.filter(holds).length} of ${among.length}`;

const table = (['default', 'count'] as const).flatMap((gate) => {
  const scores = scoreCorpus(gate, process.argv.slice(2));
  for (const score of scores) {
    const { name, harmful, named, comparison } = score;
    const mark =
      hasFailed(score) !== harmful
        ? 'WRONG'
        : harmful && !score.forReason
          ? 'REASON'
          : harmful && !named
            ? 'UNNAMED'
            : 'ok';
    const reasons = comparison.verdict === 'unchanged' ? [] : findDeciding(comparison.checks);
    const pairs = comparison.metrics['cpu-time']?.iterations ?? 0;
    console.log(
      `${mark} ${gate} ${name}: ${comparison.verdict}, ${pairs} pairs.`,
      ...reasons.map(({ rule, reason }) => `[${rule}] ${reason}`),
    );
  }
  return [false, true]
    .map((isHeldOut) => scores.filter(({ heldOut }) => heldOut === isHeldOut))
    .map((some, isHeldOut) => ({
      gate,
      apps: isHeldOut ? 'held out' : 'tuning',
      'harmless passed': share(
        some.filter(({ harmful }) => !harmful),
        (score) => !hasFailed(score),
      ),
      'harmful failed': share(
        some.filter(({ harmful }) => harmful),
        hasFailed,
      ),
      'for the right reason': share(
        some.filter(({ harmful }) => harmful),
        ({ forReason }) => forReason,
      ),
      'line named first': share(
        some.filter(({ harmful }) => harmful),
        ({ named }) => named,
      ),
      inconclusive: some.filter(({ comparison }) => comparison.verdict === 'inconclusive').length,
    }));
});
console.table(table);
