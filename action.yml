name: cv-bench
description: Fails a pull request that makes a real-time React or React Native screen slower, and says where.
branding:
  icon: activity
  color: green

inputs:
  base:
    description: A git ref, dir:PATH, url:URL or variant:NAME. By default, what the pull request or the queue merges into. For a push, the default branch, or on that branch the commit before.
    default: ''
  scenarios:
    description: Names or files, one a line. By default, all of the config's.
    default: ''
  working-directory:
    description: The folder that has cv-bench.config, with cv-bench and the app's packages installed.
    default: .
  target:
    description: Where the app runs. By default, native-js for an app with no web build, or else web.
    default: ''
  pass:
    description: One or more of live,count,cpu. By default, all that the target has.
    default: ''
  shard:
    description: Part i/n of the scenarios, such as 1/2.
    default: ''
  accept:
    description: A reason to accept regressions, or scenario=reason. One a line.
    default: ''
  strict:
    description: Whether an inconclusive verdict fails the step.
    default: 'false'
  comment:
    description: 'Whether to keep one comment on the pull request. The job needs the permission pull-requests: write.'
    default: 'false'
  token:
    description: The token for that comment.
    default: ${{ github.token }}
  history:
    description: Whether to pull the history branch, if there is one, for the recent trend. The action never pushes.
    default: 'true'
  cache:
    description: Whether to keep the browser and the builds between jobs. A self-hosted runner keeps its own.
    default: 'true'

outputs:
  exit-code:
    description: 0 passed, 1 regressed, 2 wrong usage, 3 could not measure, 4 inconclusive under strict.
    value: ${{ steps.gate.outputs.exit-code }}
  folder:
    description: Holds report.html, comment.md, junit.xml and the export for `cv-bench merge`.
    value: ${{ steps.gate.outputs.folder }}

runs:
  using: composite
  steps:
    - id: prepare
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_CACHE: ${{ inputs.cache }}
      run: |
        # The project's own cv-bench, so that its lockfile decides the version. Nothing is downloaded.
        runner='npx --no --'
        folder=$PWD
        while [ ! -e "$folder/.pnp.cjs" ] && [ "$folder" != "$(dirname "$folder")" ]; do folder=$(dirname "$folder"); done
        if [ -e "$folder/.pnp.cjs" ]; then runner='yarn run'; fi
        echo "runner=$runner" >> "$GITHUB_OUTPUT"

        if [ "$INPUT_CACHE" = true ] && [ "$RUNNER_ENVIRONMENT" != self-hosted ] && [ -z "$CV_BENCH_CACHE" ]; then
          # The name that init gives this app's jobs, so that the main branch's builds are found.
          name=$(printf 'cv-bench-%sbuilds' "$(git rev-parse --show-prefix 2> /dev/null)" | tr -cs 'A-Za-z0-9_' '-')
          echo "key=$name" >> "$GITHUB_OUTPUT"
          echo "cache=$RUNNER_TEMP/cv-bench-cache" >> "$GITHUB_OUTPUT"
        fi
    - uses: actions/cache@v6
      if: steps.prepare.outputs.cache
      with:
        path: ${{ runner.temp }}/cv-bench-cache/browsers
        key: cv-bench-browser-147.0.0-${{ runner.os }}-${{ runner.arch }}
    - uses: actions/cache/restore@v6
      if: steps.prepare.outputs.cache
      with:
        path: |
          ${{ runner.temp }}/cv-bench-cache/builds
        key: ${{ steps.prepare.outputs.key }}-${{ github.sha }}-${{ inputs.shard }}
        restore-keys: ${{ steps.prepare.outputs.key }}-
    # A pushed branch is compared with the default branch, which a shallow checkout does not have.
    - id: fetch
      if: ${{ github.event_name == 'push' && !inputs.base }}
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
      run: |
        if [ "$GITHUB_REF" != "refs/heads/$DEFAULT_BRANCH" ] && [ "$(git rev-parse --is-shallow-repository)" = true ]; then
          git fetch --quiet --unshallow --no-recurse-submodules origin "+refs/heads/$DEFAULT_BRANCH:refs/remotes/origin/$DEFAULT_BRANCH" ||
            echo "::warning::cv-bench could not fetch the default branch. Set fetch-depth: 0 on actions/checkout."
        fi
    - id: gate
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      # Inputs reach the script as variables only. Pasted into it, a branch name or a reason could run as code.
      env:
        INPUT_BASE: ${{ inputs.base }}
        INPUT_SCENARIOS: ${{ inputs.scenarios }}
        INPUT_TARGET: ${{ inputs.target }}
        INPUT_PASS: ${{ inputs.pass }}
        INPUT_SHARD: ${{ inputs.shard }}
        INPUT_ACCEPT: ${{ inputs.accept }}
        INPUT_STRICT: ${{ inputs.strict }}
        INPUT_HISTORY: ${{ inputs.history }}
        RUNNER: ${{ steps.prepare.outputs.runner }}
        CACHE: ${{ steps.prepare.outputs.cache }}
      run: |
        if [ -n "$CACHE" ]; then export CV_BENCH_CACHE=$CACHE; fi
        # Hosted Ubuntu runners do not let Chrome create its sandbox. A self-hosted runner keeps it.
        if [ "$RUNNER_ENVIRONMENT" != self-hosted ]; then export CV_BENCH_NO_SANDBOX=1; fi

        folder=$(mktemp -d "$RUNNER_TEMP/cv-bench.XXXXXX")
        echo "folder=$folder" >> "$GITHUB_OUTPUT"
        part=${INPUT_SHARD:-1/1}
        args=(gate "--shard=$part")
        if [ -n "$INPUT_BASE" ]; then args+=("--base=$INPUT_BASE"); fi
        args+=("--out=$folder/report.html" "--markdown=$folder/comment.md" "--junit=$folder/junit.xml")
        args+=("--export=$folder/shard-${part%%/*}.json.gz")
        if [ -n "$INPUT_TARGET" ]; then args+=("--target=$INPUT_TARGET"); fi
        if [ -n "$INPUT_PASS" ]; then args+=("--pass=$INPUT_PASS"); fi
        if [ "$INPUT_STRICT" = true ]; then args+=(--strict); fi
        while IFS= read -r line; do if [ -n "$line" ]; then args+=("--accept=$line"); fi; done <<< "$INPUT_ACCEPT"
        args+=(--)
        while IFS= read -r line; do if [ -n "$line" ]; then args+=("$line"); fi; done <<< "$INPUT_SCENARIOS"

        if [ "$INPUT_HISTORY" = true ]; then $RUNNER cv-bench pull --days 90 || true; fi
        code=0
        $RUNNER cv-bench "${args[@]}" || code=$?
        echo "exit-code=$code" >> "$GITHUB_OUTPUT"
        if [ -n "$CACHE" ]; then find "$CACHE"/*builds/ -mindepth 1 -maxdepth 1 -mmin +60 -exec rm -rf {} + || true; fi
        exit "$code"
    - id: comment
      if: ${{ !cancelled() && inputs.comment == 'true' && steps.gate.outputs.folder }}
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        INPUT_SHARD: ${{ inputs.shard }}
        KEY: ${{ inputs.target }}
        RUNNER: ${{ steps.prepare.outputs.runner }}
        FOLDER: ${{ steps.gate.outputs.folder }}
      # A comment that fails is no reason to change the verdict.
      run: |
        if [ "${INPUT_SHARD:-1/1}" != 1/1 ]; then
          echo "::warning::A shard has only a part of the verdict, so it makes no comment. Run cv-bench comment after cv-bench merge."
        else
          $RUNNER cv-bench comment "$FOLDER/comment.md" "--key=$KEY" || echo "::warning::cv-bench could not comment. The log says why."
        fi
    - uses: actions/cache/save@v6
      if: ${{ !cancelled() && steps.prepare.outputs.cache }}
      with:
        path: |
          ${{ runner.temp }}/cv-bench-cache/builds
        key: ${{ steps.prepare.outputs.key }}-${{ github.sha }}-${{ inputs.shard }}
