# Bash completion for tkac. The flags come from --help, so that they cannot fall behind.
# shellcheck shell=bash

_tkac_words() { mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@"); }

_tkac() {
  local program=$1 word=$2 previous=$3 help=(--help) commands="solve explain check equiv export"
  if ((COMP_CWORD > 1)) && [[ " $commands " == *" ${COMP_WORDS[1]} "* ]]; then
    help=("${COMP_WORDS[1]}" --help)
  fi

  COMPREPLY=()
  case $previous in
    --each) _tkac_words -W "subtree complement" -- "$word" ;;
    --method) _tkac_words -W "auto hlrec rec standard divide" -- "$word" ;;
    --index) _tkac_words -W "auto weight profit" -- "$word" ;;
    --format) _tkac_words -W "csv tsv table xlsx json newick nexus dot graphml" -- "$word" ;;
    --unknown-parents) _tkac_words -W "add drop" -- "$word" ;;
    --delimiter) _tkac_words -W "comma semicolon tab" -- "$word" ;;
    --decimal) _tkac_words -W "point comma" -- "$word" ;;
    --encoding) _tkac_words -W "utf-8 utf-16le utf-16be windows-1252" -- "$word" ;;
    -I) _tkac_words -d -- "$word" ;;
    *)
      if [[ $word == -* ]]; then
        _tkac_words -W "$("$program" "${help[@]}" | awk '/^  -/ { gsub(",", " ", $1); print $1 }')" \
          -- "$word"
      elif ((COMP_CWORD == 1)); then
        _tkac_words -W "$commands" -- "$word"
        _tkac_words -f -X '!*.tka' -- "$word"
        _tkac_words -d -- "$word"
      fi
      ;;
  esac
}

# With no match above, bash offers file names.
complete -o default -o filenames -F _tkac tkac
