packages:
  - packages/*
  - apps/*
  - docs

catalog:
  "@types/node": ^20.19.0
  "@webgpu/types": ^0.1.74
  deno: ^2.9.6
  fast-check: ^4.3.0
  playwright-core: ^1.66.1
  tsx: ^4.20.0
  vite: ^8.4.4
  vitest: ^4.1.12
  webgpu: ^0.6.2

onlyBuiltDependencies:
  - bun
  - deno
  - esbuild
  - koffi
  - node
  - webgpu

# pnpm leaves out the binaries of nodejs-polars, a benchmark peer, below Node 22, though they run on Node 20.
nodeVersion: 22.22.0

# Every root script installs first, and relinking the runtimes' large binaries takes half a minute.
optimisticRepeatInstall: true
