# Audits the fleet of .config/fleet-drift.yaml, publishes the report, keeps one issue up to date and opens the sync
# pull requests. The log, the report and the issue show the fleet's files: if any are private, run this in a private repo.
name: fleet-drift audit

on:
  schedule:
    - cron: 17 5 * * 1-5
  workflow_dispatch:

permissions:
  contents: read

concurrency: fleet-drift

jobs:
  audit:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          persist-credentials: false
      # With the last run's results, only the repos that have moved are fetched and read.
      - uses: actions/cache/restore@55cc8345863c7cc4c66a329aec7e433d2d1c52a9 # v6.1.0
        with:
          path: ~/.cache/fleet-drift/results
          key: fleet-drift-audit-${{ github.run_id }}
          restore-keys: fleet-drift-audit-
      # Fill in the repo that holds your copy of fleet-drift, and a full commit of it.
      - uses: OWNER/fleet-drift@COMMIT
        with:
          # Drift goes to the issue. The job fails only if a repo could not be read.
          args: audit --format github --report html=fleet-drift.html --issue ${{ github.repository }} --fail-on never
          token: ${{ secrets.FLEET_TOKEN }}
      - name: Publish the report
        if: ${{ !cancelled() }}
        uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: fleet-drift-report
          path: fleet-drift.html
      - name: Open the pull requests
        if: ${{ !cancelled() }}
        env:
          GH_TOKEN: ${{ secrets.FLEET_TOKEN }}
        run: fleet-drift sync --open-prs
      # A run in which one repo could not be read has still learned about all the others.
      - if: ${{ !cancelled() }}
        uses: actions/cache/save@55cc8345863c7cc4c66a329aec7e433d2d1c52a9 # v6.1.0
        with:
          path: ~/.cache/fleet-drift/results
          key: fleet-drift-audit-${{ github.run_id }}
