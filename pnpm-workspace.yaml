packages:
  - packages/*
  - apps/*
  - tools

engineStrict: true
verifyDepsBeforeRun: install
onlyBuiltDependencies:
  - esbuild
