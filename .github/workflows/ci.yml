name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - uses: actions/setup-go@v6
        with:
          go-version: stable
          cache: false
      - name: Keep the servers that the tests build
        uses: actions/cache@v5
        with:
          path: ~/.cache/runnertap
          key: servers-${{ hashFiles('test/support/servers/**') }}
          restore-keys: servers-
      - run: bash .ci/run

  # The committed bundles, on real runners. The post step fails unless every earlier line has arrived.
  action:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 5
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Start a receiver
        run: |
          node -e "http.createServer((q, a) => q.resume().on('end', () => a.end())).listen(4318, '127.0.0.1')" \
            > /dev/null 2>&1 &
      - id: runnertap
        uses: ./
        with:
          endpoint: http://127.0.0.1:4318
          traces: true
          fail-on-error: true
      - name: Check the ids
        env:
          TRACE_ID: ${{ steps.runnertap.outputs.trace-id }}
        run: '[[ $TRACEPARENT == "00-$TRACE_ID-"* ]]'
