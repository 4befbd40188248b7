# Audits a fleet that is too large for one job. One job lists the repos, each shard reads its share, one job compares them
# all, and each shard then opens its share of the pull requests.
# The log and the artifacts show the fleet's files: if any are private, run this in a private repo.
name: fleet-drift sharded audit

on:
  schedule:
    - cron: 17 5 * * 1-5
  workflow_dispatch:

permissions:
  contents: read

concurrency: fleet-drift

jobs:
  list:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      # Here and below, fill in the repo that holds your copy of fleet-drift, and a full commit of it.
      - uses: OWNER/fleet-drift@COMMIT
        with:
          args: audit --list-out list.json
          token: ${{ secrets.FLEET_TOKEN }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: list
          path: list.json
          retention-days: 1

  shard:
    needs: list
    # Here and below: a repo that could not be read must not hide the others' findings.
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        # Count from 1, up to 256.
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      # With the last run's results, only the repos that have moved are fetched and read.
      - uses: actions/cache/restore@55cc8345863c7cc4c66a329aec7e433d2d1c52a9 # v6.1.0
        with:
          path: ~/.cache/fleet-drift/results
          key: fleet-drift-shard-${{ matrix.shard }}-${{ github.run_id }}
          restore-keys: fleet-drift-shard-${{ matrix.shard }}-
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          name: list
      - uses: OWNER/fleet-drift@COMMIT
        with:
          args: >-
            audit --list list.json --shard ${{ matrix.shard }}/${{ strategy.job-total }}
            --inventory-out inventory-${{ matrix.shard }}.json --fail-on never --quiet
          token: ${{ secrets.FLEET_TOKEN }}
      # A run in which one repo could not be read has still learned about all the others.
      - if: ${{ !cancelled() }}
        uses: actions/cache/save@55cc8345863c7cc4c66a329aec7e433d2d1c52a9 # v6.1.0
        with:
          path: ~/.cache/fleet-drift/results
          key: fleet-drift-shard-${{ matrix.shard }}-${{ github.run_id }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: inventory-${{ matrix.shard }}
          path: inventory-${{ matrix.shard }}.json
          retention-days: 1

  merge:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      - uses: OWNER/fleet-drift@COMMIT
        with:
          args: ''
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          pattern: inventory-*
          merge-multiple: true
      - name: Compare the fleet
        env:
          GH_TOKEN: ${{ secrets.FLEET_TOKEN }}
        run: |
          inventories=()
          for file in inventory-*.json; do inventories+=(--inventory "$file"); done
          fleet-drift audit "${inventories[@]}" --format github --report html=fleet-drift.html \
            --issue "$GITHUB_REPOSITORY" --fail-on never
      - name: Publish the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: fleet-drift-report
          path: fleet-drift.html

  sync:
    needs: shard
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    timeout-minutes: 120
    strategy:
      fail-fast: false
      # GitHub limits how fast one token may write, however many jobs use it.
      max-parallel: 1
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: OWNER/fleet-drift@COMMIT
        with:
          args: ''
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          pattern: inventory-*
          merge-multiple: true
      - name: Open the pull requests
        env:
          GH_TOKEN: ${{ secrets.FLEET_TOKEN }}
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
        run: |
          inventories=()
          for file in inventory-*.json; do inventories+=(--inventory "$file"); done
          fleet-drift sync "${inventories[@]}" --shard "$SHARD" --open-prs
