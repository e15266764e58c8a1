#!/usr/bin/env bash
# Builds, serves, tests and measures cachenet. Given Go and Node, it installs the rest.
set -euo pipefail
cd "$(dirname "$0")"

usage() {
  cat <<'END'
Usage: ./build.sh COMMAND

  serve      build the site and serve it on loopback, on $PORT or 8080
  build      write the command to dist/cachenet and the site to dist/site/
  test       run the Go tests, the browser tests and the linters
  bench      run the native benchmark, with any further arguments, then the browser's
  generate   write the Go code of the components, after a change to a .templ file
END
}

# shellcheck source=tools/setup.sh
source tools/setup.sh
require_toolchain

build_site() {
  install_packages
  step "Building dist/site"
  node tools/bundle.js dist/site
}

build_command() {
  step "Building dist/cachenet"
  go build -o dist/cachenet ./cmd/cachenet
}

# generate passes its arguments to templ.
generate() {
  install_templ && "$templ" generate -log-level warn -path ui "$@"
}

lint_go() {
  "$golangci_lint" run &&
    # The module is built with -trimpath, so this reuses most of its compiled packages.
    GOOS=js GOARCH=wasm GOFLAGS="$(go env GOFLAGS) -trimpath" "$golangci_lint" run ./ui/... ./wasm/...
}

failed=()

# check NAME COMMAND... runs one check. A failure does not stop the checks after it.
check() {
  step "$1"
  "${@:2}" || failed+=("$1")
}

test_all() {
  # Building the linter takes minutes, so it goes on beside everything else.
  in_background install_golangci_lint
  install_chromium
  CHROMIUM=$(find_chromium)
  export CHROMIUM
  build_site
  build_command
  check "Biome" npx biome ci --error-on-warnings
  check "tsc" npx tsc
  check "Generated components (./build.sh generate updates them)" generate -check
  check "Go tests" go test -vet=off ./... # golangci-lint runs vet
  check "Browser tests" npx playwright test --config site/tests
  await_background
  check "golangci-lint" lint_go
  if ((${#failed[@]})); then
    printf 'Failed: %s\n' "${failed[@]}" >&2
    exit 1
  fi
  step "All checks passed"
}

bench() {
  install_chromium
  build_site
  step "Native benchmark"
  go run ./cmd/bench "$@"
  step "Browser benchmark"
  CHROMIUM=$(find_chromium) node tools/bench.js
}

case "${1:-}" in
serve)
  build_site
  exec node tools/serve.js
  ;;
build)
  build_site
  build_command
  ;;
test) test_all ;;
bench) bench "${@:2}" ;;
generate) generate "${@:2}" ;;
help | -h | --help) usage ;;
*)
  usage >&2
  exit 2
  ;;
esac
