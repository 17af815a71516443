# What the scripts here share: the warnings, and installing tools on Debian.
# shellcheck shell=bash

export STRICT_CFLAGS="-Wall -Wextra -Wpedantic -Wconversion -Werror"
# Newer clang objects to an enum constant beside a double.  In C it is an int.
export STRICT_CLANG="$STRICT_CFLAGS -Wno-enum-float-conversion"

# Installs those of the given Debian packages that are missing.
install_packages() {
    local package missing=() sudo=()
    for package; do
        [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] ||
            missing+=("$package")
    done
    [ "${#missing[@]}" -gt 0 ] || return 0
    [ "$(id -u)" -eq 0 ] || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq || echo "using the package lists at hand"
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y \
        --no-install-recommends "${missing[@]}" >/dev/null
}

# Puts the tools of requirements.txt first on PATH, from build-tools/.
use_pinned_tools() {
    if ! cmp -s .ci/requirements.txt build-tools/requirements.txt; then
        install_packages python3-venv ca-certificates
        [ "$(uname -m)" = x86_64 ] || install_packages clang-tidy shellcheck
        /usr/bin/python3 -m venv --clear build-tools
        build-tools/bin/pip install --quiet -r .ci/requirements.txt
        cp .ci/requirements.txt build-tools
    fi
    # The wrapper around clang-tidy needs setuptools, which newer Pythons lack.
    local tidy=("$PWD"/build-tools/lib/python*/site-packages/clang_tidy/data/bin)
    PATH=${tidy[0]}:$PWD/build-tools/bin:$PATH
}
