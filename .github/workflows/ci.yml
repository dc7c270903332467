name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: ${{ matrix.system }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-latest, steps: default }
          - { system: macos-latest, steps: tests portable }
          - { system: windows-latest, steps: tests portable }
    steps:
      - uses: actions/checkout@v4
        with:
          # The compatibility check reads the released commit.
          fetch-depth: 0
      - run: rustup toolchain install 1.95 --profile default --no-self-update && rustup default 1.95
        shell: bash
      - run: .ci/run ${{ matrix.steps }}
        shell: bash
