" Context-free grammars. This colours only what one line settles. What a bare symbol in a body is depends on the whole
" file, so the server's semantic tokens colour those.

if exists('b:current_syntax')
  finish
endif

syntax match cfgGrammarBar /|/
syntax match cfgGrammarEmpty /\v[[:keyword:]']@1<!%([εϵλΛ]|''|""|\cepsilon|eps|lambda)[[:keyword:]']@!/
syntax match cfgGrammarTerminal /\v[[:keyword:]']@1<!'[^']+'|"[^"]+"/
syntax match cfgGrammarVariable /<\a[^<>|]*>/
syntax match cfgGrammarWeight /\v\[\d*\.?\d+\]\ze\s*%([|#]|$)/
syntax match cfgGrammarHead /\v%(^|[;,]@1<=)\s*%(\<[^<>|]+\>|[^ \t|;,"']\S{-})\ze\s*%(--?\>|−\>|[→⟶]|\=\>|::\=)/ nextgroup=cfgGrammarArrow skipwhite
syntax match cfgGrammarArrow /\v--?\>|−\>|[→⟶]|\=\>|::\=/ contained
syntax match cfgGrammarDirective /^\s*%\s*start\>/
syntax match cfgGrammarComment /\v^\s*%(#|\/\/|\%\%|--\>@!).*/ contains=cfgGrammarKeyword,@Spell
syntax match cfgGrammarComment /\v[^ \t|>→⟶=:]@3<=\s+%(#%([^|]*$)@=.{-}\S\S|\/\/).*/ contains=cfgGrammarKeyword,@Spell
syntax match cfgGrammarKeyword /\v%([#\/%-]\s*)@9<=%(accept|reject|try|cfg):/ contained

highlight default link cfgGrammarBar Operator
highlight default link cfgGrammarArrow Operator
highlight default link cfgGrammarEmpty Keyword
highlight default link cfgGrammarDirective Keyword
highlight default link cfgGrammarKeyword Keyword
highlight default link cfgGrammarTerminal String
highlight default link cfgGrammarVariable Type
highlight default link cfgGrammarHead Type
highlight default link cfgGrammarWeight Number
highlight default link cfgGrammarComment Comment

let b:current_syntax = 'cfg_grammar'
