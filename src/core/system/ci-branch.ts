/** Where a service has two, the first is set only for a pull request, when the second may name its target. */
const VARIABLES = Object.values({
  github: ['GITHUB_HEAD_REF', 'GITHUB_REF_NAME'],
  gitlab: ['CI_COMMIT_REF_NAME'],
  circle: ['CIRCLE_BRANCH'],
  buildkite: ['BUILDKITE_BRANCH'],
  bitbucket: ['BITBUCKET_BRANCH'],
  azure: ['SYSTEM_PULLREQUEST_SOURCEBRANCH', 'BUILD_SOURCEBRANCH'],
  travis: ['TRAVIS_PULL_REQUEST_BRANCH', 'TRAVIS_BRANCH'],
  drone: ['DRONE_SOURCE_BRANCH', 'DRONE_BRANCH'],
  bitrise: ['BITRISE_GIT_BRANCH'],
  jenkins: ['CHANGE_BRANCH', 'BRANCH_NAME', 'GIT_LOCAL_BRANCH', 'GIT_BRANCH'],
}).flat();

/** A CI service checks out a bare commit, and says in a variable which branch it came from. */
export function branchInCi(env: NodeJS.ProcessEnv): string | undefined {
  const ref = [env.CV_BENCH_BRANCH, ...VARIABLES.map((name) => env[name])].find(Boolean);
  return ref?.replace(/^(refs\/heads|(refs\/)?remotes\/[^/]+|origin)\//, '');
}
