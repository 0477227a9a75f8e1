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

  it('names the line at fault first, in all but four', () => {
    expect(names(scores.filter(({ harmful, named }) => harmful && !named))).toEqual([
      'inbox/let-page-scroll',
      'admin/explain-export-limit',
      'admin/audit-role-changes',
      'admin/name-in-tab-title',
    ]);
  });
});
