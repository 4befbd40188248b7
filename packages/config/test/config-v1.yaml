version: 1
rules: { version/action-unpinned: error, lock-step: off } # a rule or a group: error, warning or off
ignore: [vendor/**] # paths that no rule reads
allow:
  - { rule: fleet/behind, repo: legacy, subject: 'tool:node', reason: Waits for the new runner., until: 2027-03-01 }
cascade:
  rules: { packages/infra/lib/: [app] } # path prefix → names in .github/cache-versions.json
mirrors:
  docs: [{ source: 'lib/{name}.js', doc: 'docs/lib/{name}.js.md' }]
  dirs: [{ from: packages/core/src, to: packages/bundle/additions/core }]
patterns:
  - { name: no-eval, files: ['src/**'], regex: '\beval\(', message: eval is banned., fix: Parse the value instead. }
fleet:
  repos: ['github:acme/*', ../local-repo] # relative to the folder that holds .config/
  exclude: [sandbox-*]
  topics: [service] # github:owner/* keeps only repos with one of these topics
  include: [forks] # and with these, also: archived, forks, empty
  private: [secret-repo] # where the host cannot be asked
  policies:
    - { subject: 'tool:node', pin: 22.14.0 }
    - { subject: 'tool:*', from: registry }
    - { subject: 'dependency:react', track: same-major, severity: error }
  files: [{ paths: [hooks/**], exclude: [hooks/local/**], from: starter, under: template }]
  blocks: [{ file: AGENTS.md, begin: '<!-- <fleet> -->', end: '<!-- </fleet> -->' }]
  scripts: [{ names: [lint, format], from: starter }]
  pullRequests: { labels: [sync], reviewers: [], draft: false, autoMerge: false, limit: 10 }
