import { expect, it } from 'vitest';
import { writeFiles } from '../../../test/support/cli.js';
import { commit, repository } from '../../../test/support/repository.js';
import { runOf } from '../../../test/support/runs.js';
import { entryOf } from '../../analyse/result.js';
import { renderHtml } from '../../report/html/render-html.js';
import { renderJunit } from '../../report/junit.js';
import { renderMarkdown } from '../../report/markdown.js';
import { gitProvenance } from './git.js';

function isDirtyWith(files: Record<string, string>) {
  const root = repository({ 'src/reports/n.js': '1' });
  commit(root, 'Base');
  return gitProvenance(writeFiles(root, files))?.dirty;
}

it.each(['src/reports/n.js', 'src/reports/index.html', 'reports/sales.html'])(
  'calls a tree with an edit to %s dirty',
  (file) => {
    expect(isDirtyWith({ [file]: '<title>Sales</title>' })).toBe(true);
  },
);

it("calls a tree clean that has only cv-bench's own output", () => {
  const result = { kind: 'run' as const, command: '', entries: [entryOf(runOf([]))] };
  const outputs = {
    'reports/a.html': renderHtml(result, {}),
    'c.md': renderMarkdown(result),
    'j.xml': renderJunit(result),
  };
  expect(isDirtyWith({ ...outputs, 'web/.cv-bench/runs.db': '' })).toBe(false);
});
