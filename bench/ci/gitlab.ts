// Adds init's GitLab jobs to a pipeline that has stages and defaults of its own, and runs them in gitlab-ci-local's shell
// executor, which checks GitLab's schema first. It needs Node 22, git-lfs and rsync. Usage: gitlab.ts
import assert from 'node:assert/strict';
import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratch, writeFiles } from '../../test/support/cli.js';
import { applyEdits, type Edits } from '../../test/support/react-app.js';
import { git } from '../corpus/repository.js';
import { runCases, type Row } from '../support/cases.js';
import { attempt, packed, pathWith, shell } from '../support/shell.js';
import { commitAll, layMonorepo } from './monorepo.js';

const PIPELINE = `stages: [check]
default:
  before_script: [bundle install]
unit:
  stage: check
  script: [exit 1]
`;

const { path, remove } = scratch();
const env = { PATH: pathWith(join(path, 'tool'), 'gitlab-ci-local') };
const root = writeFiles(layMonorepo(path, 'npm', packed()), { '.gitlab-ci.yml': PIPELINE });
const app = join(root, 'apps', 'web');
shell(root, 'npm install');
shell(app, 'npx cv-bench init --ci gitlab');
appendFileSync(join(root, '.gitlab-ci.yml'), 'include:\n  - local: .gitlab/cv-bench-apps-web.yml\n');
const fork = commitAll(root, 'Start');
git(root, 'tag', 'v1');
git(path, 'init', '--quiet', '--bare', 'origin.git');
git(root, 'remote', 'add', 'origin', pathToFileURL(join(path, 'origin.git')).href);

function job(name: string, variables: Record<string, string>): { code: number | null; said: string } {
  const flags = Object.entries({ CI_DEFAULT_BRANCH: 'main', ...variables }).map(
    ([key, value]) => `--variable ${key}=${value}`,
  );
  const { code, said } = attempt(
    root,
    `gitlab-ci-local --force-shell-executor --shell-isolation --no-color ${flags.join(' ')} ${name}`,
    env,
  );
  console.log(
    said
      .split('\n')
      .filter((line) => /PASS|FAIL|Pushed|Building|Regressed|Unchanged|commits and/.test(line))
      .join('\n'),
  );
  return { code, said };
}

applyEdits(app, { 'src/List.jsx': [['onSelect={select}', 'onSelect={(id) => select(id)}']] });
const main = commitAll(root, 'Select inline\n\nCv-Bench-Accept: Rows are cheap');
git(root, 'push', '--quiet', 'origin', 'main');

function mainBranch(): Row {
  const onMain = job('--needs cv-bench-apps-web-pages', {
    CI_COMMIT_BRANCH: 'main',
    CI_PIPELINE_SOURCE: 'push',
    CV_BENCH_PAGES: 'true',
  });
  assert(onMain.said.includes('Pushed 1 run'), onMain.said);
  assert(
    onMain.code === 0 && existsSync(join(root, '.gitlab-ci-local/artifacts/cv-bench-apps-web-pages/public/index.html')),
    onMain.said,
  );
  return { 'pushes and publishes': true };
}

const HARMLESS: Edits = { 'packages/ui/Row.jsx': [['<small>', '<small title="Currency">']] };
const HARMFUL: Edits = {
  'packages/ui/Row.jsx': [['{formatPrice(price)}', "{new Intl.NumberFormat('en-US').format(price)}"]],
};

function mergeRequest(name: string): Row {
  const [edits, wanted] = name === 'harmful' ? [HARMFUL, 1] : [HARMLESS, 0];
  git(root, 'clean', '--quiet', '--force', '-d');
  git(root, 'checkout', '--quiet', '-b', name, fork);
  applyEdits(root, edits);
  const source = commitAll(root, name);
  git(root, 'checkout', '--quiet', '-b', `merged-${name}`, main);
  git(root, 'merge', '--quiet', '--no-ff', '--no-edit', source);
  const { code, said } = job('cv-bench-apps-web', {
    CI_PIPELINE_SOURCE: 'merge_request_event',
    CI_MERGE_REQUEST_EVENT_TYPE: 'merged_result',
    CI_MERGE_REQUEST_DIFF_BASE_SHA: fork,
    CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: source,
    CI_MERGE_REQUEST_TARGET_BRANCH_SHA: main,
  });
  assert.equal(code, wanted, said);
  assert.match(said, wanted ? /Row\.jsx:10 builds a new Intl/ : /Unchanged|Inconclusive/);
  return { 'right verdict': true };
}

await runCases({ benchmark: 'gitlab', names: ['main', 'harmless', 'harmful'], minutesEach: 4 }, (name) =>
  name === 'main' ? mainBranch() : mergeRequest(name),
);
remove();
