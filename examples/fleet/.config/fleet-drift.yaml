# Three small repos that have drifted on purpose. `pnpm start` audits them.
fleet:
  repos: [api, cli, web]
