#!/bin/sh
# Opens the desk on a double click.

# Terminal may be set to close its window as soon as this ends.
stop() {
  printf '\n%s\n' "Press Return to close. / Pulse Intro para cerrar."
  read -r _
  exit "$1"
}

is_usable() {
  python=$(command -v "$1") || return 1
  # Apple's python3, beside xcrun, only offers to install the developer tools unless they are there.
  if [ -e "${python%/*}/xcrun" ] && ! xcode-select -p >/dev/null 2>&1; then
    return 1
  fi
  "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' </dev/null >/dev/null 2>&1
}

# The versions that are known to have wheels come first. Python's own installer may not have changed the path.
find_python() {
  for version in 3.13 3.14 3.12 3.11; do
    is_usable "python$version" && return
    is_usable "/Library/Frameworks/Python.framework/Versions/$version/bin/python3" && return
  done
  is_usable python3 || is_usable /Library/Frameworks/Python.framework/Versions/Current/bin/python3
}

case $0 in
*/*) cd -- "${0%/*}/" || stop 2 ;;
esac

if [ ! -f run.py ]; then
  echo "Keep this file in the folder that it came in. For the Dock or the desktop, make an alias of it."
  echo "Deje este archivo en la carpeta en que vino. Para el Dock o el escritorio, cree un alias."
  stop 2
fi

if ! find_python; then
  echo "Stability Booklet needs Python 3.11 or later, and this computer has none."
  echo "Install Python 3.13 from https://www.python.org/downloads/macos/ and double-click this file again."
  echo
  echo "Stability Booklet necesita Python 3.11 o posterior, y este equipo no lo tiene."
  echo "Instale Python 3.13 desde https://www.python.org/downloads/macos/ y vuelva a abrir este archivo."
  stop 2
fi

"$python" run.py desk "$@"
status=$?
if [ "$status" -ne 0 ]; then
  echo
  echo "Stability Booklet has stopped. The reason is above."
  echo "Stability Booklet se ha detenido. El motivo figura arriba."
  stop "$status"
fi
