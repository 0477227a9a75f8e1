import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { writeFiles } from '../../../test/support/cli.js';
import { commit, repository } from '../../../test/support/repository.js';
import { runOf } from '../../../test/support/runs.js';
import { entryOf } from '../../analyse/result.js';
import { renderHtml } from '../../report/html/render-html.js';
import { renderJunit } from '../../report/junit.js';
import { renderMarkdown } from '../../report/markdown.js';
import { gitProvenance, runGit } from './git.js';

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

it("finds the repository by its folder, whatever a hook's variables say", () => {
  const [root, other] = [repository({ 'src/a.js': '1' }), repository({ 'b.js': '2' })];
  commit(root, 'Ours');
  commit(other, 'Theirs');
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('GIT_DIR', join(other, '.git'));
  vi.stubEnv('GIT_INDEX_FILE', join(other, '.git', 'index'));
  expect(gitProvenance(join(root, 'src'))).toMatchObject({ subject: 'Ours', dirty: false });
});

it('stops when aborted, though a child of git still holds its output open', async () => {
  const startMs = performance.now();
  const waiting = runGit(
    repository({ 'a.js': '1' }),
    ['-c', 'alias.wait=!sleep 8; :', 'wait'],
    AbortSignal.timeout(300),
  );
  await expect(waiting).rejects.toMatchObject({ name: 'TimeoutError' });
  expect(performance.now() - startMs).toBeLessThan(6000);
});
