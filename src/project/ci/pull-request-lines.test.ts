import { join } from 'node:path';
import { expect, it } from 'vitest';
import { pullRequestEvent } from '../../../test/ci/github-stand-in.js';
import { writeFiles } from '../../../test/support/cli.js';
import { commit, git, repository } from '../../../test/support/repository.js';
import { workspace } from '../../../test/support/workspace.js';
import { locateInPullRequest } from './pull-request-lines.js';

const lines = (letters: string) => [...letters].map((letter) => `const ${letter} = '${letter}';\n`).join('');

// The pull request adds X. Main has since added P and Q, removed f, and renamed a file.
const root = repository({
  'app/list.js': lines('abcdefghij'),
  'app/old.js': lines('klmnop'),
  'app/same.js': lines('z'),
});
const fork = commit(root, 'Fork');
const own = commit(writeFiles(root, { 'app/list.js': lines('abcXdefghij') }), 'Own');
git(root, 'checkout', '--quiet', '--detach', fork);
git(root, 'mv', 'app/old.js', 'app/new.js');
commit(writeFiles(root, { 'app/list.js': lines('aPQbcdeghij'), 'app/added.js': lines('y') }), 'Main');
git(root, 'merge', '--quiet', '--no-ff', '--no-edit', own);
const merge = git(root, 'rev-parse', 'HEAD');

const jobFor = (head: string) => ({
  GITHUB_EVENT_PATH: join(workspace({ 'event.json': pullRequestEvent(fork, head) }), 'event.json'),
});
const source = { file: 'app/list.js', line: 6 };

it.each([
  ["a line above the target's change", 'app/list.js', 1, { file: 'app/list.js', line: 1 }],
  ['a line below what it added', 'app/list.js', 6, { file: 'app/list.js', line: 4 }],
  ['the line before what it removed', 'app/list.js', 8, { file: 'app/list.js', line: 6 }],
  ['the line after that', 'app/list.js', 9, { file: 'app/list.js', line: 8 }],
  ['a file that it renamed', 'app/new.js', 2, { file: 'app/old.js', line: 2 }],
  ['a file that it left alone', 'app/same.js', 1, { file: 'app/same.js', line: 1 }],
  ['a line that only it has', 'app/list.js', 3, undefined],
  ['a file that only it has', 'app/added.js', 1, undefined],
])('locates %s', (_, file, line, located) => {
  expect(locateInPullRequest({ file, line }, merge, join(root, 'app'), jobFor(own))).toEqual(located);
});

it("keeps the line outside a pull request's job, and when its own commit was measured", () => {
  expect(locateInPullRequest(source, merge, root, {})).toEqual(source);
  expect(locateInPullRequest(source, own, root, jobFor(own))).toEqual(source);
});

it("gives no line when the checkout lacks the pull request's commit", () => {
  expect(locateInPullRequest(source, merge, root, jobFor('1'.repeat(40)))).toBeUndefined();
});
