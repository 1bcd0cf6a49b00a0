packages:
  - packages/*
  - apps/*
  - tools

engineStrict: true
verifyDepsBeforeRun: install
onlyBuiltDependencies:
  - esbuild
overrides:
  # Later versions need Node 22.
  knip>strip-json-comments: ~5.0.3
