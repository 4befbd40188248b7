packages:
  - apps/*
  - packages/*
  - scripts
  - test/*

catalog:
  jsonc-parser: ^3.3.1
  semver: ^7.8.6
  valibot: ^1.6.0
  yaml: ^2.9.1

onlyBuiltDependencies:
  - esbuild

ignoredBuiltDependencies:
  - yarn

verifyDepsBeforeRun: install
