# shellcheck shell=bash
# Takes tools from Debian testing into a folder, without root and without touching the system.

# debian_unpack FOLDER PACKAGE... [-- PACKAGE...]
# Packages before the -- come with everything they depend on, those after it alone.
debian_unpack() (
  folder=$1
  shift
  command -v apt-get >/dev/null || fail "There is no apt-get to fall back on. Install uv and Python 3.14.2 or newer, then try again."
  state=$(mktemp -d)
  trap 'rm -rf "$state"' EXIT
  mkdir -p "$state/lists/partial" "$state/archives/partial" "$folder"
  # With no package marked as installed, apt fetches whole dependency trees.
  touch "$state/status"
  # shellcheck disable=SC2016 # apt expands this itself
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep '/debian/$' | sed -n 1p) ||
    fail "apt has no Debian mirror to fall back on. Install uv and Python 3.14.2 or newer, then try again."
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror forky main" >"$state/testing.list"

  private_apt() {
    apt-get -qq -o "Dir::Cache=$state" -o "Dir::State::lists=$state/lists" -o "Dir::State::status=$state/status" \
      -o "Dir::Etc::sourcelist=$state/testing.list" -o Dir::Etc::sourceparts=- \
      -o Debug::NoLocking=true -o "APT::Sandbox::User=$(id -un)" "$@"
  }
  private_apt update
  cd "$state/archives" || exit
  fetch=(install --yes --download-only --no-install-recommends)
  for package in "$@"; do
    if [[ $package == -- ]]; then fetch=(download); else private_apt "${fetch[@]}" "$package"; fi
  done
  for archive in ./*.deb; do dpkg-deb --extract "$archive" "$folder"; done
)

# debian_python FOLDER: leaves a working FOLDER/usr/bin/python3.14.
debian_python() {
  local folder=$1 arch libraries loader
  rm -rf "$folder"
  debian_unpack "$folder" python3.14 libstdc++6 patchelf -- libpython3.14-dev
  arch=$(gcc -dumpmachine)
  libraries=$folder/usr/lib/$arch
  loader=$(echo "$libraries"/ld-linux*.so.?)

  # The binary needs testing's C library. Only DT_RPATH is inherited by extension modules,
  # and patchelf 0.18 damages the file unless these are two calls in this order.
  local edit=("$loader" --library-path "$libraries" "$folder/usr/bin/patchelf" "$folder/usr/bin/python3.14")
  "${edit[@]}" --force-rpath --set-rpath "$libraries"
  "${edit[@]}" --set-interpreter "$loader"

  # The packaged pyconfig.h and sitecustomize.py only point at system paths.
  cp "$folder/usr/include/$arch/python3.14/pyconfig.h" "$folder/usr/include/python3.14/"
  rm -f "$folder/usr/lib/python3.14/sitecustomize.py"
}
