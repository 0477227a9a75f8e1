import { expect, it } from 'vitest';
import { countOf, runOf } from '../../test/support/runs.js';
import { workspace } from '../../test/support/workspace.js';
import { compare } from '../analyse/compare/compare.js';
import { findChanges } from './changed-files.js';

it('reads first, of a diff of 3,000 files, those whose work moved, and says how many it left', () => {
  const sources = (added: number) => ({
    libraries: new Map(),
    own: new Map(
      Array.from({ length: 3000 }, (_, i) => [
        `src/m${i}.js`,
        `export function m${i}(x) {\n${added > 1 && i === 2900 ? '  for (let k = 0; k < 9e5; k++) x += k;\n' : ''}  return x + ${added};\n}\n`,
      ]),
    ),
  });
  const replays = (calls: number) => runOf([countOf({ m2900: calls }), countOf({ m2900: calls })]);
  const [base, head] = [replays(1e5), replays(1e7)];
  const changes = findChanges({ base, head }, workspace(), { base: sources(1), head: sources(2) });
  const { causes, caveats } = compare(base, head, undefined, () => changes);
  expect(causes[0]).toMatchObject({ file: 'src/m2900.js', line: 2 });
  expect(caveats).toContainEqual({ code: 'changes-cut', message: expect.stringContaining('2,700 of its 3,000 files') });
});
