# shellcheck shell=bash
# Completes zl's flags, from its own help text, and file names.

_zl() {
  local word=${COMP_WORDS[COMP_CWORD]} choices
  if [[ ${COMP_WORDS[COMP_CWORD - 1]} == -x ]]; then
    choices='c c++ zl zls assembler assembler-with-cpp none'
  elif [[ $word == -* ]]; then
    choices=$("$1" --help | grep -oE '[ ,]--?[A-Za-z][-A-Za-z0-9]*=?' | cut -c2-)
  else
    return
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices --help --version" -- "$word")
  [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2> /dev/null || true
}

complete -o default -F _zl zl zlc
