name: Checks

on:
  pull_request:
  # The release workflow runs these on every push to main.
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    name: ${{ matrix.name }}
    runs-on: ubuntu-latest
    # The tests install Debian's browsers, software GPUs and MPI. Ubuntu has the browsers only as snaps.
    container:
      image: node:20-bookworm
      options: --init --shm-size=2g
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - name: Tests, lint and types
            command: .ci/run
          - name: Install by git URL
            command: npm run test:git
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
          persist-credentials: false
      - name: Let git read a checkout that the runner's user owns
        run: git config --global --add safe.directory '*'
      - run: ${{ matrix.command }}

  workflows:
    name: Workflows
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: docker://rhysd/actionlint:1.7.12
