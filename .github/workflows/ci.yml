name: CI

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          # One check installs the package from this clone, and git cannot serve every commit from a shallow one.
          fetch-depth: 0
          persist-credentials: false
      # The runner's own Node and git are all that it needs.
      - run: bash .ci/run
