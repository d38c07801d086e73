# shellcheck shell=bash
# The one place that gets uv, Python and packages. Source it, then call use_environment.

set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."
source scripts/lib/debian.sh

cache=${XDG_CACHE_HOME:-$HOME/.cache}/spi-led-strip
uv_version=0.13.15
python_version='>=3.14.2,<3.15'

say() { echo "==> $*" >&2; }
fail() { echo "error: $*" >&2; exit 1; }

# Sets $uv.
find_uv() {
  uv=$cache/uv-$uv_version/bin/uv
  [[ -x $uv ]] && return
  say "Installing uv"
  local pip=(python3 -m pip)
  if ! "${pip[@]}" --version >/dev/null 2>&1; then
    if python3 -m venv --clear "$cache/pip" >/dev/null 2>&1; then
      pip=("$cache/pip/bin/python" -m pip)
    else # Debian's bare python3 has neither pip nor ensurepip.
      debian_unpack "$cache/pip" -- python3-pip-whl
      pip=(python3 "$(echo "$cache"/pip/usr/share/python-wheels/pip-*.whl)/pip")
    fi
  fi
  "${pip[@]}" install -qq --target "$cache/uv-$uv_version" "uv==$uv_version"
}

# Sets $python.
find_python() {
  python=$cache/debian-python/usr/bin/python3.14
  "$python" -c 'import ssl, sqlite3' 2>/dev/null && return
  say "Getting Python 3.14"
  local found
  if found=$("$uv" python find --system --no-project "$python_version" 2>/dev/null) || {
    UV_HTTP_RETRIES=0 "$uv" python install --quiet --no-bin "$python_version" 2>/dev/null &&
      found=$("$uv" python find --system --no-project "$python_version")
  }; then
    python=$found
  else
    say "uv cannot download Python here; unpacking Debian's instead (about half a minute)"
    debian_python "$cache/debian-python"
  fi
}

# use_environment GROUP: puts .envs/GROUP first on PATH, built from that group in pyproject.toml.
use_environment() {
  local group=$1 folder=$PWD/.envs/$1 wanted
  wanted=$(echo "$folder" | cat - pyproject.toml tools/default_requirements.py | cksum)
  find_uv
  if [[ ! -x $folder/bin/python || $(cat "$folder/built-from" 2>/dev/null) != "$wanted" ]]; then
    find_python
    "$uv" venv --quiet --clear --python "$python" "$folder"
    local install=("$uv" pip install --quiet --compile-bytecode --python "$folder")
    say "Installing Home Assistant (1 of 2, about half a minute)"
    "${install[@]}" --group "$group"
    # Home Assistant would otherwise fetch these one by one during its first start.
    say "Installing its frontend and default integrations (2 of 2, about a minute)"
    "$folder/bin/python" tools/default_requirements.py >"$folder/defaults.txt"
    "${install[@]}" -r pyproject.toml -r "$folder/defaults.txt" \
      -c "$(echo "$folder"/lib/python3.*/site-packages/homeassistant/package_constraints.txt)"
    echo "$wanted" >"$folder/built-from"
  fi
  export PATH=$folder/bin:$PATH
}
