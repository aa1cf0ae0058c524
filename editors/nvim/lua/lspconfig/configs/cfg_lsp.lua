-- What `require('lspconfig').cfg_lsp.setup {}` loads, for nvim-lspconfig's older interface.

local util = require('lspconfig.util') ---@diagnostic disable-line: unresolved-require

return {
  default_config = vim.tbl_extend('force', require('cfg_lsp').default_config(), {
    root_dir = util.root_pattern('.git'),
    single_file_support = true,
  }),
  docs = { description = 'A language server for context-free grammars. See `:help cfg-lsp`.' },
}
