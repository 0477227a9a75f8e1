import { describe, expect, it } from 'vitest';
import { scoreCorpus } from '../bench/corpus/scores.js';

describe.each(['default', 'count'] as const)('the %s gate, on the recorded corpus', (gate) => {
  const scores = scoreCorpus(gate);
  const names = (some: typeof scores) => some.map(({ name }) => name);

  it('passes every harmless edit, and fails every harmful one', () => {
    expect(scores.length).toBeGreaterThan(70);
    expect(names(scores.filter(({ harmful, comparison }) => harmful !== (comparison.verdict === 'regressed')))).toEqual(
      [],
    );
  });

  it('names the line at fault first', () => {
    expect(names(scores.filter(({ harmful, named }) => harmful && !named))).toEqual([]);
  });
});
