# Sourced by the scripts beside it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# Names the next step, and prints how long the last one took.
step() {
    end_step
    printf '\n== %s\n' "$*"
    step_name=$* step_start=$SECONDS
}

end_step() {
    [ -z "${step_name:-}" ] || printf -- '-- %4d s: %s\n' $((SECONDS - step_start)) "$step_name"
    step_name=""
}

# Runs another of these scripts, which has steps of its own.
script() {
    end_step
    bash ".ci/$1" "${@:2}"
}

# Starts a command that leaves a core idle, beside the steps that follow. `rejoin` waits for it, and prints its output.
beside() {
    end_step
    beside_log=$(mktemp)
    ("$@"; end_step) >"$beside_log" 2>&1 &
    beside_job=$!
}

rejoin() {
    step "what is left of the steps beside these"
    local status=0
    wait "$beside_job" || status=$?
    cat "$beside_log" && rm "$beside_log"
    return $status
}

# Every release build of the workspace goes through this, so that all share one compiled set of kernels.
# Cargo chooses features by the packages that are named, so it names them all.
checked_toml=$PWD/.ci/checked.toml
in_workspace() { cargo "$1" --config "$checked_toml" --release --workspace "${@:2}"; }

# So the Python module is built as it is for a wheel, with no link to the interpreter.
export PYO3_BUILD_EXTENSION_MODULE=1

build_workspace() { in_workspace build --quiet --locked --lib --bins --tests --examples; }

install_compilers() {
    command -v cc >/dev/null && command -v make >/dev/null || install_packages gcc libc6-dev make
    command -v gcc >/dev/null && command -v clang >/dev/null || install_packages gcc clang
}

# QEMU cannot emulate AVX-512, so only a host that has it runs that back end.
report_avx512() {
    if grep -qw avx512f /proc/cpuinfo && grep -qw avx512dq /proc/cpuinfo; then
        echo "The AVX-512 back end ran on this CPU."
    else
        echo "WARNING: this CPU lacks AVX-512, so that back end was compiled and NOT run."
    fi
}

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
