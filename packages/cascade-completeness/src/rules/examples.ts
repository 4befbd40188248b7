export const WORKFLOW = '.github/workflows/build.yml'

/** A workflow that skips a Docker build when `hashFiles` of these patterns is unchanged. */
export function cachedWorkflow(patterns: string): string {
  return `on: push
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - id: cache
        uses: actions/cache@v5
        with:
          path: out
          key: app-\${{ hashFiles(${patterns}) }}
      - if: steps.cache.outputs.cache-hit != 'true'
        run: docker build -o out .
`
}

export const MONOREPO = {
  'package.json': '{ "name": "root", "workspaces": ["packages/*"] }\n',
  'packages/app/package.json': '{ "name": "app", "scripts": { "build": "tsc" } }\n',
}
