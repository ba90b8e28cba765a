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
    # .ci/run installs Chromium and Jupyter from Debian.
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          # npm clones the checkout to install from a git URL.
          fetch-depth: 0
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
