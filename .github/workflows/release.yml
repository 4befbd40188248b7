# Publishes the version in package.json: the package, and a tag that holds `dist` for the action.
name: Release

on: workflow_dispatch

permissions:
  contents: read

concurrency: release

jobs:
  release:
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    timeout-minutes: 45
    permissions:
      contents: write
      # npm takes the workflow as a trusted publisher, so no token is stored.
      id-token: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with:
          node-version: lts/*
      - run: bash .ci/run
      - name: Make the tag
        run: |
          git config user.name fleet-drift
          git config user.email fleet-drift@noreply.invalid
          tag=$(bash scripts/tag-release.sh)
          echo "TAG=$tag" >> "$GITHUB_ENV"
      # Provenance is refused unless the manifest names the repo that the workflow runs in.
      - run: npm pkg set repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      - run: npm publish
      - name: Push the tag
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          gh auth setup-git
          git push origin "refs/tags/$TAG"
