# Sourced by the scripts that install Debian packages, which needs root.

# The package lists may be missing or stale, and another apt may hold their lock.
apt_install() {
    local apt=(apt-get -qq -y -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300) pause
    for pause in 0 10 30 stop; do
        DEBIAN_FRONTEND=noninteractive "${apt[@]}" install --no-install-recommends "$@" >/dev/null && return
        [ "$pause" != stop ] || { echo "apt-get could not install $*" >&2; exit 1; }
        sleep "$pause"
        "${apt[@]}" update || true
    done
}
