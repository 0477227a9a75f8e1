import { existsSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { shellWord } from '../../../core/system/shell-word.js';
import { DROP_OLD_BUILDS, extrasOf, inApp, REPORT, SITE, TREND_DAYS, type CiFiles, type Job } from './job.js';

const CACHED = '.cv-bench/cache';
const ON_MAIN = '$CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH && $CI_PIPELINE_SOURCE == "push"';

/** For a pipeline that has only our jobs yet. Without it, those that are added later would get a second one. */
const WORKFLOW = `workflow:
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
    - if: $CI_COMMIT_TAG

`;
const BESIDE_OTHERS = `# GitLab makes no pipeline of .post jobs alone, so these only ever join yours. A merge request's
  # pipeline of their own would be the one that GitLab checks, and your failing tests would stop blocking merges.
  stage: .post`;

export function gitlabFiles(job: Job): CiFiles {
  const [main, included] = [join(job.root, '.gitlab-ci.yml'), `.gitlab/${job.name}.yml`];
  const pipeline = existsSync(main) ? readFileSync(main, 'utf8') : undefined;
  const todo = [
    ...job.todo,
    `The job ${job.name}-history pushes each run's figures to the branch cv-bench-history. Allow that under Settings > CI/CD > Job token permissions, or delete that job.\nTo have the site replace what GitLab Pages serves, set the variable CV_BENCH_PAGES to true.`,
  ];
  if (pipeline === undefined || pipeline.split(/\r?\n/).includes(`${job.name}:`))
    return { files: [{ path: main, content: WORKFLOW + jobs(job, 'stage: test') }], todo };
  if (!pipeline.includes(included)) todo.unshift(`Add this under "include:" in .gitlab-ci.yml: - local: ${included}`);
  return { files: [{ path: join(job.root, included), content: jobs(job, BESIDE_OTHERS) }], todo };
}

const lines = (script: string[]): string =>
  script.map((line) => `    - ${/ #|: /.test(line) ? JSON.stringify(line) : line}`).join('\n');

function jobs(job: Job, stage: string): string {
  const { name, cvBench } = job;
  const enter = (from: string, to: string): string[] =>
    from === to ? [] : [`cd ${shellWord(`./${posix.relative(from, to)}`, 'linux')}`];
  const setUp = [
    ...enter('.', job.installFolder),
    ...job.install,
    ...enter(job.installFolder, job.appFolder),
    `mkdir -p ${['browsers', 'builds'].map((kind) => `${CACHED}/${kind}`).join(' ')}`,
    // GitLab caches only what is in the project, and the base must be built outside it.
    `export CV_BENCH_CACHE="$(mktemp -d)" && ln -s "$PWD"/${CACHED}/* "$CV_BENCH_CACHE"`,
  ];
  const ending = [DROP_OLD_BUILDS, 'exit "${code:-0}"'];
  return `.${name}:
  ${stage}
  needs: []
  image: node:22
  inherit:
    default: [tags]
  variables:
    # A shallow clone has neither the base nor the tags.
    GIT_DEPTH: '0'${extrasOf(job).submodules ? '\n    GIT_SUBMODULE_STRATEGY: recursive' : ''}
    # A container does not let Chrome create its sandbox.
    CV_BENCH_NO_SANDBOX: '1'
  cache:
    key: ${name}
    when: always
    paths:
      - ${inApp(job, CACHED)}
  before_script:
${lines(setUp)}

${name}:
  extends: .${name}
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH && $CI_COMMIT_BRANCH != $CI_DEFAULT_BRANCH
  script:
${lines([`${cvBench} pull --days ${TREND_DAYS} || true`, `${cvBench} gate --out ${REPORT} --junit reports/cv-bench.xml || code=$?`, ...ending])}
  artifacts:
    when: always
    paths:
      - ${inApp(job, REPORT)}
    reports:
      junit: ${inApp(job, 'reports/cv-bench.xml')}

${name}-history:
  extends: .${name}
  rules:
    - if: ${ON_MAIN}
  allow_failure: true
  script:
${lines([...[`run --out ${REPORT}`, 'push', 'pull', `history --out ${SITE}`].map((args) => `${cvBench} ${args} || code=$?`), ...ending])}
  artifacts:
    when: always
    paths:
      - ${inApp(job, SITE)}

${name}-pages:
  stage: .post
  needs: [${name}-history]
  image: node:22
  inherit:
    default: [tags]
  rules:
    - if: ${ON_MAIN} && $CV_BENCH_PAGES == "true"
  allow_failure: true
  script:
${lines([`rm -rf public && mv ${shellWord(`${job.appFolder}/${SITE}`, 'linux')} public`])}
  pages: true
  artifacts:
    paths: [public]
`;
}
