name: fleet-drift
description: Finds pins and files that have drifted across repos, or inside one.
branding:
  icon: anchor
  color: blue

inputs:
  args:
    description: The command and its flags, split at white space. Leave it empty to only put `fleet-drift` on the PATH.
    default: check --format github
  token:
    description: The token for GitHub. The job's own reaches no other private repo, and cannot open sync pull requests.
    default: ${{ github.token }}
  working-directory:
    description: The folder to run in.
    default: .

runs:
  using: composite
  steps:
    # A step of its own, so that the build never sees the token.
    - name: Install fleet-drift
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        # A release's tag holds the command. Any other commit is built, with only what that takes.
        if [ ! -f dist/bin.cjs ]; then
          pnpm=$(node -p 'require("./package.json").packageManager.split("+")[0]')
          npx --yes "$pnpm" install --frozen-lockfile --ignore-scripts --prod --filter @fleet-drift/scripts...
          node scripts/node_modules/tsx/dist/cli.mjs scripts/build.ts --no-types
        fi
        bin="$RUNNER_TEMP/fleet-drift-bin"
        mkdir -p "$bin"
        printf '#!/usr/bin/env bash\nexec node %q "$@"\n' "$PWD/dist/bin.cjs" > "$bin/fleet-drift"
        chmod +x "$bin/fleet-drift"
        echo "$bin" >> "$GITHUB_PATH"

    - name: Run fleet-drift
      if: inputs.args != ''
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        FLEET_DRIFT_ARGS: ${{ inputs.args }}
        GH_TOKEN: ${{ inputs.token }}
      run: |
        # The words are split, but never expanded or run: `github:acme/*` stays as it is.
        set -o noglob
        fleet-drift $FLEET_DRIFT_ARGS
