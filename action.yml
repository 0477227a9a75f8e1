name: cv-bench
description: Fails a pull request that makes a real-time React or React Native screen slower, and says where.
branding:
  icon: activity
  color: green

inputs:
  base:
    description: A git ref, dir:PATH, url:URL or variant:NAME. By default, the target of the pull request.
    default: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha || github.event.before }}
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
    description: Some of live,count,cpu. By default, all that the target has.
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
      run: |
        if [ -z "$INPUT_BASE" ]; then
          echo "::error::This event names no commit to compare with. Set the base input, such as origin/main."
          exit 2
        fi
        # Hosted Ubuntu runners do not let Chrome make its sandbox. A self-hosted runner keeps it.
        if [ "$RUNNER_ENVIRONMENT" != self-hosted ]; then export CV_BENCH_NO_SANDBOX=1; fi

        folder=$(mktemp -d "$RUNNER_TEMP/cv-bench.XXXXXX")
        echo "folder=$folder" >> "$GITHUB_OUTPUT"
        part=${INPUT_SHARD:-1/1}
        args=(gate "--base=$INPUT_BASE" "--shard=$part")
        args+=("--out=$folder/report.html" "--markdown=$folder/comment.md" "--junit=$folder/junit.xml")
        args+=("--export=$folder/shard-${part%%/*}.json.gz")
        if [ -n "$INPUT_TARGET" ]; then args+=("--target=$INPUT_TARGET"); fi
        if [ -n "$INPUT_PASS" ]; then args+=("--pass=$INPUT_PASS"); fi
        if [ "$INPUT_STRICT" = true ]; then args+=(--strict); fi
        while IFS= read -r line; do if [ -n "$line" ]; then args+=("--accept=$line"); fi; done <<< "$INPUT_ACCEPT"
        args+=(--)
        while IFS= read -r line; do if [ -n "$line" ]; then args+=("$line"); fi; done <<< "$INPUT_SCENARIOS"

        # The project's own cv-bench, so that its lockfile decides the version. Nothing is downloaded.
        code=0
        npx --no -- cv-bench "${args[@]}" || code=$?
        echo "exit-code=$code" >> "$GITHUB_OUTPUT"
        exit "$code"
