#!/usr/bin/env bash
# Installs what the tests need, then runs every check. The last line is "N passed, N failed".
set -uo pipefail
cd "$(dirname "$0")" || exit 2

passed=0 failed=0 skipped=0

# The tests start their own broker and database on loopback, so Debian's services need not run.
install_packages() {
  local missing=() sudo=()
  has() { command -v "$1" >/dev/null || [ -x "/usr/sbin/$1" ]; }
  for tool in chromium git mosquitto ngspice npm socat; do
    has "$tool" || missing+=("$tool")
  done
  compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || missing+=(postgresql)
  [ ${#missing[@]} -eq 0 ] && return
  if ! has apt-get; then
    echo "Install these first: ${missing[*]}" >&2
    return 1
  fi
  [ "$(id -u)" -eq 0 ] || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq &&
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" fonts-dejavu-core
}

check_page_script() { npm ci --no-audit --no-fund --silent && npm run --silent check; }

run_tests() {
  local log status
  log=$(mktemp)
  dotnet test --no-build --no-ansi --no-progress --max-parallel-test-modules 2 --timeout 30m 2>&1 | tee "$log"
  status=$?
  total() { awk -v label="$1:" '$1 == label { count = $2 } END { print count + 0 }' "$log"; }
  passed=$(total succeeded) skipped=$(total skipped)
  local failed_tests
  failed_tests=$(total failed)
  rm -f "$log"
  failed=$((failed + failed_tests))
  # A run that crashed or found nothing has failed, though it names no test.
  [ "$failed_tests" -gt 0 ] || { [ "$status" -eq 0 ] && [ "$passed" -gt 0 ]; }
}

step() {
  echo "== $1"
  "${@:2}" && return
  echo "== $1: FAILED"
  failed=$((failed + 1))
  return 1
}

if step "System packages" install_packages && step "Build, analyzers and nullable checks" dotnet build -v:q; then
  step "Formatting" dotnet format --verify-no-changes --no-restore
  step "Page script: lint and types" check_page_script
  step "Tests" run_tests
fi

[ "$skipped" -eq 0 ] || echo "$skipped skipped"
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ]
