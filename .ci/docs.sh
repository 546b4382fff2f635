# shellcheck shell=bash
# Runs the commands that the docs show. Source it from the project's root.

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# commands PAGE [HEADING]: the page's sh blocks, or those under one heading. It fails if there are none.
commands() {
  awk -v heading="${2:+## $2}" '
    /^## / { section = $0 }
    /^```/ { inside = $0 == "```sh" && (heading == "" || section == heading); next }
    inside { print; found = 1 }
    END { exit !found }' "$1"
}

# expect FILE TEXT: fails, and shows the file, unless it holds the text.
expect() {
  grep -qF -- "$2" "$1" && return
  cat "$1"
  echo "Expected: $2" >&2
  return 1
}
