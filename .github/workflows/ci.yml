name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 3 * * 1"
  workflow_dispatch:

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
          - { system: ubuntu-latest, steps: default advisories }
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

  slow:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 240
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: rustup toolchain install 1.95 --profile default --no-self-update && rustup default 1.95
      # One step takes its linter from conda-forge.
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run tools slow
