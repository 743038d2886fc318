/** The line by which `completion --words` asks the shell to offer file names. No real completion holds a space. */
export const OFFER_PATHS = 'offer paths'

// Bash cuts words at "=" and ":", so they are joined again, and what it will not replace is cut from each answer.
const bash = `_lvmlens() {
  local rest=\${COMP_LINE:0:COMP_POINT} words=() piece index
  for ((index = 0; index <= COMP_CWORD; index++)); do
    [[ index -eq 0 || $rest == [[:space:]]* ]] && words+=('')
    rest=\${rest#"\${rest%%[![:space:]]*}"}
    piece=\${rest:0:\${#COMP_WORDS[index]}}
    rest=\${rest:\${#piece}}
    words[-1]+=\${piece//[\\"\\'\\\\]/}
  done
  words=("\${words[@]/#\\~\\//$HOME/}")
  mapfile -t COMPREPLY < <("\${words[0]}" completion --words -- "\${words[@]:1}" 2>/dev/null)
  if [[ \${COMPREPLY[0]-} == '${OFFER_PATHS}' ]]; then
    COMPREPLY=()
    compopt -o default
  else
    COMPREPLY=("\${COMPREPLY[@]#"\${words[-1]%"$2"}"}")
  fi
}
complete -F _lvmlens lvmlens
`

const zsh = `#compdef lvmlens
_lvmlens() {
  local -a typed found
  typed=("\${(@Q)words[1,CURRENT-1]}" "\${(Q)PREFIX}")
  typed=("\${(@)typed/#\\~\\//$HOME/}")
  found=(\${(f)"$("$typed[1]" completion --words -- "\${(@)typed[2,-1]}" 2>/dev/null)"})
  if [[ $found[1] == '${OFFER_PATHS}' ]]; then
    compset -P '--*='
    _files
  else
    compadd -a found
  fi
}
if [[ $funcstack[1] == _lvmlens ]]; then _lvmlens "$@"; else compdef _lvmlens lvmlens; fi
`

const fish = `function __lvmlens_complete
    set -l token (commandline -ct)
    set -l typed (commandline -opc | string replace -r '^~/' $HOME/)
    set -l word (string unescape -- "$token")
    set -l found (command $typed[1] completion --words -- $typed[2..] "$word" 2>/dev/null)
    if test "$found[1]" = '${OFFER_PATHS}'
        complete -C "__lvmlens_no_such_command $token"
    else
        string join \\n -- $found
    end
end
complete -c lvmlens -f -a '(__lvmlens_complete)'
`

export const completionScripts: ReadonlyMap<string, string> = new Map(Object.entries({ bash, zsh, fish }))
