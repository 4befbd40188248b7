packages:
  - apps/*
  - packages/*
  - test/*

catalog:
  semver: ^7.8.6
  valibot: ^1.6.0

onlyBuiltDependencies:
  - esbuild

ignoredBuiltDependencies:
  - yarn

verifyDepsBeforeRun: install
