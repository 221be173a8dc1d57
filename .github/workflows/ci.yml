name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian has chromium as an ordinary package, which the browser tests need.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      # The container's user does not own the checkout, and the package tests list its files with git.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run
