name: CI

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  ci:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          # One check installs the package from this clone, and git cannot serve every commit from a shallow one.
          fetch-depth: 0
          persist-credentials: false
      # The runners have Node and git. Ubuntu's also has conda, which installs the tools for `test:real`.
      - if: runner.os == 'macOS'
        run: brew install micromamba
      - run: bash .ci/run

  # The tests make links and shell scripts, so Windows gets the action's build and a run of the command.
  windows:
    runs-on: windows-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: ./
        with:
          args: check --format github --fail-on warning
      - run: bash .ci/smoke
