name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  run:
    runs-on: ubuntu-latest
    # The messages in tests/ui are those of this compiler, and the bare-metal check uses Debian's packages.
    container: rust:1.95-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run

  minimum-rust:
    runs-on: ubuntu-latest
    container: rust:1.85-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: cargo check --workspace --all-features
