name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-24.04
    # The checks install Debian's peers, such as GNU Radio, Octave and Chromium.
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Install the JDK and Maven
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates git maven openjdk-17-jdk procps
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - id: newer
        uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
      - name: Run every check
        env:
          STCS_NEWER_JDK: ${{ steps.newer.outputs.path }}
          # The outside channel sets are not ours to publish, so their tests skip here.
          STCS_SHARED: none
        run: |
          JAVA_HOME=$(echo /usr/lib/jvm/java-17-openjdk-*)
          export JAVA_HOME
          .ci/run
