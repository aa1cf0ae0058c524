" Neovim gives *.cfg this filetype already.
autocmd BufNewFile,BufRead *.pcfg setfiletype cfg
