" Vim syntax for .tka files. Copy it to ~/.vim/syntax/, and add to your vimrc:
"   autocmd BufRead,BufNewFile *.tka setfiletype tka
if exists('b:current_syntax')
  finish
endif

syntax keyword tkaStatement import param label choose costs earns pred require subtrees
syntax keyword tkaStatement automaton start maximise maximize minimise minimize
syntax keyword tkaType set int
syntax keyword tkaLogic not and or in subset forall exists if then else where by
syntax keyword tkaBoolean true false
syntax match tkaBuiltin /\<\(parent\|ancestor\|root\|leaf\|next\|before\|distance\|count\)\ze\s*(/
syntax match tkaBuiltin /\<\(sum\|product\|min\|max\|abs\|subtree\|ancestry\|route\)\ze\s*(/
syntax match tkaArrow /<\?->/
syntax match tkaNumber /\<\d\+\(\.\d\+\)\?\([eE][-+]\?\d\+\)\?\>/
syntax region tkaString start=/"/ skip=/\\./ end=/"/ oneline
syntax match tkaComment +//.*+ contains=@Spell
syntax region tkaComment start=+/\*+ end=+\*/+ contains=@Spell

highlight default link tkaStatement Statement
highlight default link tkaType Type
highlight default link tkaLogic Operator
highlight default link tkaArrow Operator
highlight default link tkaBoolean Boolean
highlight default link tkaBuiltin Function
highlight default link tkaNumber Number
highlight default link tkaString String
highlight default link tkaComment Comment

let b:current_syntax = 'tka'
