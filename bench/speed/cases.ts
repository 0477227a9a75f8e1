import type { Edits } from '../../test/support/react-app.js';
import type { CorpusApp } from '../corpus/app.js';
import { list } from '../corpus/apps/list.js';
import { mobile } from '../corpus/apps/mobile.js';

export const KINDS = ['harmless', 'regression', 'idle'] as const;
type Kind = (typeof KINDS)[number];

/** A corpus app that scrolls for three seconds, with two of its edits and one to a function that the scenario never calls. */
function withCases(
  app: CorpusApp,
  testId: string,
  named: Record<'harmless' | 'regression', string>,
  idle: Edits,
): CorpusApp {
  const filesOf = (kind: Kind): Edits =>
    kind === 'idle' ? idle : (app.edits.find(({ name }) => name === named[kind])?.files ?? {});
  return {
    ...app,
    name: `speed-${app.name}`,
    scenario: { ...app.scenario, warmUpSeconds: 0.5, steps: [{ scroll: { testId, pxPerSecond: 2000, seconds: 3 } }] },
    edits: KINDS.map((kind) => ({
      name: kind,
      intent: kind === 'regression' ? 'costly' : 'everyday',
      files: filesOf(kind),
    })),
  };
}

export const APPS = {
  reference: withCases(
    mobile,
    'markets-list',
    { harmless: 'split-coin-names', regression: 'normalise-opened-id' },
    {
      'src/coin/CoinDetail.tsx': [
        ['Latest prices</Text>', '{trend.length > 1 ? `Last ${trend.length} prices` : `No prices yet`}</Text>'],
      ],
    },
  ),
  small: withCases(
    list,
    'list',
    { harmless: 'split-price-cell', regression: 'toggle-selection' },
    {
      'src/List.jsx': [
        ['(id) => setSelected(id)', '(id) => setSelected((earlier) => (earlier === id ? undefined : id))'],
      ],
    },
  ),
};
