# Sourced by the scripts beside it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

step() { printf '\n== %s (at %d s)\n' "$*" "$SECONDS"; }

# Installs the Debian packages that are missing, and removes none.
install_packages() (
    sudo=""
    dpkg -s "$@" >/dev/null 2>&1 && return
    # Two scripts may run at once, and apt does not wait its turn.
    exec 9<.ci/common.sh && flock 9
    [ "$(id -u)" = 0 ] || sudo=sudo
    case "$*" in *:arm64*) $sudo dpkg --add-architecture arm64 ;; esac
    $sudo apt-get update -qq
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends --no-remove --no-upgrade "$@" >/dev/null
)

install_cross_tools() {
    install_packages rustc-web rust-web-clippy libstd-rust-web-dev:arm64 gcc-aarch64-linux-gnu \
        libc6:arm64 libc6-dev-arm64-cross qemu-user
}
