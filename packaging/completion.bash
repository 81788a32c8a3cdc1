# Bash completion for windlass. The words come from the program's own help.

_windlass_choices() {
  local program=$1 word=$2 before=$3 command=${COMP_WORDS[1]}
  if [[ $word == -* ]]; then
    ((COMP_CWORD > 1)) || command=
    "$program" ${command:+"$command"} --help | awk '/^  -/ { gsub(",", " ", $1); print $1 }'
  elif ((COMP_CWORD == 1)); then
    "$program" --help | awk '/^  [a-z]/ { print $1 }'
  elif [[ $before == -* ]]; then
    "$program" "$command" --help | grep -e "^  [^ ]*$before " | _windlass_listed_values
  elif [[ $command == list ]] && ((COMP_CWORD == 3)); then
    "$program" list --help | grep '^  KIND' | _windlass_listed_values
  fi
}

_windlass_listed_values() {
  sed -n 's/^[^{]*{\([a-z0-9_,-]*\)}.*/\1/p' | tr , ' '
}

_windlass() {
  mapfile -t COMPREPLY < <(compgen -W "$(_windlass_choices "$@" 2>/dev/null)" -- "$2")
}

# Where there is no word to offer, Bash offers file names.
complete -o default -F _windlass windlass
