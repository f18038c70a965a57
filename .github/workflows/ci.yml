name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # As root on Debian, xtask installs Chromium and the display packages itself.
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/mutekt
            /usr/local/cargo/registry
          key: ci-${{ hashFiles('Cargo.lock', 'Cargo.toml') }}
          restore-keys: ci-
      - run: bash .ci/run
