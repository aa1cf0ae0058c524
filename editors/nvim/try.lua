-- The whole configuration of the Neovim that scripts/try opens.

vim.opt.runtimepath:prepend(vim.env.CFG_LSP_PLUGIN)
require('cfg_lsp').enable()

vim.o.signcolumn = 'yes'
vim.diagnostic.config({ virtual_text = true, severity_sort = true })
vim.keymap.set('n', 'K', vim.lsp.buf.hover)
vim.keymap.set('n', 'gra', vim.lsp.buf.code_action)
vim.keymap.set('n', '<C-w>d', vim.diagnostic.open_float)
vim.o.statusline = ' %t %m%=K hover   gra quick fix   CTRL-W d diagnostic   :help cfg-lsp   :qa! quit '
