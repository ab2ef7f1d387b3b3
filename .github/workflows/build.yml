# Tests each change on Linux and macOS. A tag also builds the files of a release, and leaves them as an artifact.
name: build
on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: cargo test --locked --no-fail-fast

  package:
    if: startsWith(github.ref, 'refs/tags/')
    needs: test
    strategy:
      matrix:
        # Linux and macOS, each on x86-64 and on Arm.
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15-intel, macos-15]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: pipx install 'maturin>=1.9,<2'
      - run: package/release.sh dist
      - uses: actions/upload-artifact@v4
        with:
          name: package-${{ matrix.os }}
          path: dist

  checksums:
    needs: package
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: package-*
          merge-multiple: true
      - run: sha256sum -- *.tar.gz *.whl >SHA256SUMS
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: .
