# shellcheck shell=bash
# Installs tools for the checks. Source it from the project's root.

# need_commands COMMAND:PACKAGE...: installs the Debian package of each command that is missing.
need_commands() {
  local pair missing=()
  for pair in "$@"; do
    command -v "${pair%%:*}" >/dev/null || missing+=("${pair#*:}")
  done
  ((${#missing[@]} == 0)) || apt_install "${missing[@]}"
}

apt_install() {
  apt-get update -qq
  # RUNLEVEL keeps a package from starting its daemon.
  RUNLEVEL=1 DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=120 "$@" >/dev/null
}

# need_npm PACKAGE@VERSION...: installs under target/tools, and puts the commands on the PATH.
need_npm() {
  need_commands npm:npm
  npm install --silent --no-audit --no-fund --legacy-peer-deps --prefix target/tools "$@"
  PATH=$PWD/target/tools/node_modules/.bin:$PATH
}
