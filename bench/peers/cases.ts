import { join } from 'node:path';
import { nativeCost } from '../../test/apps/ticker-changes.js';
import { buildTicker, type Edits } from '../../test/support/react-app.js';
import { listEdits } from '../corpus/apps/list-edits.js';
import { gate } from './cv-bench.js';
import type { Sides } from './tool.js';

export interface Case extends Sides {
  name: string;
  regressed: boolean;
}

/** Edits of the corpus that add calls or renders, and no CPU that matters. */
const HARMLESS = ['extract-has-risen', 'split-price-cell'];
const SIZES = [0.03, 0.1, 0.3];

/** Each row renders some components that draw nothing. A fraction is spread over the rows. */
const extraRenders = (perRow: number): Edits => ({
  'src/Row.jsx': [
    ['export const Row', 'const Extra = ({ price }) => (Number.isNaN(price) ? price : null);\n\nexport const Row'],
    [
      '<small>',
      `{Array.from({ length: ${perRow} + ((top / 32) % 10) / 10 }, (_, key) => <Extra key={key} price={price} />)}\n<small>`,
    ],
  ],
});

/** `dose` is large enough to be measured well. Smaller ones are taken to cost in proportion. */
const KINDS = [
  { kind: 'more renders', dose: 250, edits: extraRenders },
  { kind: 'native cost', dose: 500_000, edits: (dose: number) => nativeCost(Math.round(dose)) },
];

/** Builds the app twice unchanged, with each harmless edit, and with each kind of regression at each size, dosed for this machine. */
export async function buildCases(folder: string): Promise<Case[]> {
  const built = async (name: string, edits: Edits = {}): Promise<string> => {
    const side = join(folder, name.replace(/\W+/g, '-'));
    await buildTicker(side, edits);
    return side;
  };
  const base = await built('base');
  const cases: Case[] = [{ name: 'identical', base, head: await built('identical'), regressed: false }];
  for (const { name, files } of listEdits.filter((edit) => HARMLESS.includes(edit.name)))
    cases.push({ name, base, head: await built(name, files), regressed: false });
  for (const { kind, dose, edits } of KINDS) {
    const { change = NaN } = await gate({ base, head: await built(kind, edits(dose)) }, [
      '--pass',
      'cpu',
      '--iterations',
      '8',
    ]);
    console.log(`${kind}: a dose of ${dose} adds ${(100 * change).toFixed(1)}% CPU`);
    for (const size of SIZES) {
      const name = `${kind}, ${size * 100}%`;
      cases.push({ name, base, head: await built(name, edits((dose * size) / change)), regressed: true });
    }
  }
  return cases;
}
