import { describe, expect, it } from 'vitest';
import { scoreCorpus } from '../bench/corpus/scores.js';

describe.each(['default', 'count'] as const)('the %s gate, on the recorded corpus', (gate) => {
  const scores = scoreCorpus(gate);
  const names = (some: typeof scores) => some.map(({ name }) => name);

  it('passes every harmless edit, and fails every harmful one', () => {
    expect(scores.length).toBeGreaterThan(110);
    expect(names(scores.filter(({ harmful, comparison }) => harmful !== (comparison.verdict === 'regressed')))).toEqual(
      [],
    );
  });

  it('fails each for the right reason', () => {
    // By the estimate its response fails, and its load does not.
    const excused = gate === 'count' ? ['admin/explain-export-limit'] : [];
    expect(names(scores.filter(({ harmful, forReason }) => harmful && !forReason))).toEqual(excused);
  });

  it('guesses the line at fault in most, with no experiment, and a wrong one in few', () => {
    const harmful = scores.filter((score) => score.harmful);
    const wrong = harmful.filter(({ named, comparison }) => !named && comparison.causes[0]?.chain);
    expect([harmful.filter(({ named }) => named).length, wrong.length]).toEqual(
      { default: [43, 4], count: [42, 3] }[gate],
    );
  });
});
