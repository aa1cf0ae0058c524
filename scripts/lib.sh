# shellcheck shell=bash
# What the scripts share: where things are, and how a missing tool is installed. Source this file.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034 # The scripts use it.
tools=$root/.tools

die() {
  echo "${0##*/}: $*" >&2
  exit 2
}

have() { command -v "$1" >/dev/null; }

# apt_install PACKAGE...: fails where there is no apt, or no right to use it.
apt_install() {
  have apt-get || return 1
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  if [[ $(id -u) != 0 ]]; then
    have sudo || return 1
    apt=(sudo "${apt[@]}")
  fi
  echo "Installing $* with apt" >&2
  # One unreachable source fails the update, yet the others may hold the package.
  "${apt[@]}" update >&2 || true
  "${apt[@]}" install -y --no-install-recommends "$@" >&2
}

# need COMMAND PACKAGE...: installs Debian's PACKAGEs unless COMMAND is on PATH.
need() {
  have "$1" || apt_install "${@:2}" || die "$1 is needed. Install it (on Debian: ${*:2}) and run this again."
}

# once FOLDER KEY COMMAND...: runs COMMAND in an empty FOLDER, unless it has succeeded there with this KEY.
once() {
  local folder=$1 key=$2
  [[ -f $folder/.installed && $(<"$folder/.installed") == "$key" ]] && return
  echo "Installing ${folder#"$root"/}" >&2
  rm -rf "$folder"
  mkdir -p "$folder"
  (
    cd "$folder" || exit
    "${@:3}" >&2
  )
  echo "$key" >"$folder/.installed"
}

# Exports CFG_LSP_BIN, the absolute path of the server: the one that it names already, or else a release build.
need_server() {
  if [[ -z ${CFG_LSP_BIN:-} ]]; then
    have cargo || die "cargo is needed to build the server. Install Rust with rustup and run this again."
    cargo build --release --locked --manifest-path "$root/Cargo.toml" >&2
    CFG_LSP_BIN=${CARGO_TARGET_DIR:-$root/target}/release/cfg-lsp
    [[ ! -f $CFG_LSP_BIN.exe ]] || CFG_LSP_BIN+=.exe
  fi
  [[ -f $CFG_LSP_BIN && -x $CFG_LSP_BIN ]] || die "CFG_LSP_BIN names no program: $CFG_LSP_BIN"
  CFG_LSP_BIN=$(cd "$(dirname "$CFG_LSP_BIN")" && pwd)/${CFG_LSP_BIN##*/}
  export CFG_LSP_BIN
}
