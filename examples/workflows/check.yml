# Fails a pull request on the drift that it adds. Remove --new-only to fail on all of it.
name: fleet-drift check

on: pull_request

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          # The pull request's merge commit, and its first parent: the base.
          fetch-depth: 2
          persist-credentials: false
      # Fill in the repo that holds your copy of fleet-drift, and a full commit of it.
      - uses: OWNER/fleet-drift@COMMIT
        with:
          args: check --format github --base HEAD^1 --new-only
