#!/bin/sh
# Runs a command with moto_server on a free loopback port, named in COGNITO_TEST_ENDPOINT.
set -eu
command -v moto_server >/dev/null || { echo "moto_server is not on PATH. Install moto[server], or use BACKEND=fake." >&2; exit 1; }
log=$(mktemp)
AWS_EC2_METADATA_DISABLED=true moto_server -H 127.0.0.1 -p 0 >"$log" 2>&1 &
moto=$!
trap 'kill $moto; rm -f "$log"' EXIT
for _ in $(seq 120); do
  COGNITO_TEST_ENDPOINT=$(grep -o 'http://127.0.0.1:[0-9]*' "$log" | head -n 1)
  [ -z "$COGNITO_TEST_ENDPOINT" ] || break
  sleep 0.5
done
[ -n "$COGNITO_TEST_ENDPOINT" ] || { cat "$log" >&2; exit 1; }
export COGNITO_TEST_ENDPOINT
"$@"
