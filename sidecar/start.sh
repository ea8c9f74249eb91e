# Runs `runnertap ship` in a container until SIGTERM, and starts it again whenever it ends.
# ARC fails a runner's pod when a sidecar exits with anything but 0, so nothing here may end the shell.
#
# Sourced by the container's command, with $0 set to this file:
#   $1   a writable folder, to unpack the bundle in
#   $2   the folder of a Secret, whose keys become variables
#   $3   and on: folders that may be the runner's `externals`, to find Node in before PATH is tried

here=${0%/*} scratch=$1 secrets=$2
shift 2
child='' stopping='' node='' program=''

say() { echo "runnertap: $*" >&2; }

on_signal() {
  stopping=1 interrupted=1
  [ -z "$child" ] || kill -TERM "$child" 2>/dev/null
}

# Each is tried, because images hold builds for another libc, and older runners hold Node 16.
can_run() { node=$1 && "$node" -e 'process.getBuiltinModule("fs")' >/dev/null 2>&1; }

newest_in() {
  externals=$1
  set --
  for candidate in "$externals"/node*/bin/node; do set -- "$candidate" "$@"; done
  for candidate in "$@"; do can_run "$candidate" && return; done
  return 1
}

find_node() {
  for folder in "$@"; do newest_in "$folder" && return; done
  can_run node && return
  node=''
  say "error: No Node 20.19 or later runs from ${1:+$* or }PATH." \
    'Give runnertap inject the right --runner-dir, or an --image.'
  return 1
}

# An image has the program beside this file. ConfigMaps have it as compressed JSON, in parts.
find_program() {
  program=$here/cli.js
  [ -f "$program" ] && return
  program=$scratch/program/cli.js
  [ -f "$program" ] && return
  cat "$here"/bundle-* | "$node" -e '
    const fs = require("fs"), folder = process.argv[1];
    try {
      const files = JSON.parse(require("zlib").brotliDecompressSync(fs.readFileSync(0)));
      for (const name in files) {
        const path = `${folder}.new/${name}`;
        fs.mkdirSync(require("path").dirname(path), { recursive: true });
        fs.writeFileSync(path, files[name]);
      }
      fs.renameSync(`${folder}.new`, folder);
    } catch (error) {
      console.error(`runnertap: error: Cannot unpack the program from its ConfigMaps: ${error.message}.`);
      process.exit(1);
    }' "$scratch/program"
}

# With envFrom, a key that no variable can hold would keep the container, and so the runner, from starting.
ship() {
  set -- "$node" "$program" ship "$@"
  for file in "$secrets"/*; do
    case ${file##*/} in
      [0-9]* | *[!A-Z0-9_]*) ;;
      *) export "${file##*/}=$(cat "$file")" ;;
    esac
  done
  exec "$@"
}

# A signal ends `wait` early, while the child still has its last lines to deliver.
await_child() {
  while :; do
    interrupted=''
    wait "$child"
    status=$?
    [ -n "$interrupted" ] || break
  done
  child=''
}

run() {
  "$@" &
  child=$!
  [ -z "$stopping" ] || kill -TERM "$child"
  await_child
}

prepare() { { [ -n "$node" ] || find_node "$@"; } && find_program; }

trap on_signal TERM INT
trap '' PIPE
[ -n "$(ls "$secrets" 2>/dev/null)" ] || say "No Secret is mounted at $secrets, so no credential is read from one."

delay=0 finished=''
while [ -z "$stopping" ]; do
  started=$(date +%s)
  if prepare "$@" && [ -z "$stopping" ]; then
    run ship
    [ -n "$stopping" ] && [ "$status" = 0 ] && finished=1 && break
    say "error: The shipper ended with status $status. The runner is not affected."
  fi
  [ $(($(date +%s) - started)) -lt 60 ] || delay=0
  [ -n "$stopping" ] || run sleep "$delay"
  delay=$((delay < 15 ? delay * 2 + 1 : 30))
done

# The pod is ending while no shipper runs, and there will be no next start.
if [ -z "$finished" ] && prepare "$@"; then
  ship --once &
  child=$!
  await_child
fi
exit 0
