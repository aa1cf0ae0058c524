---@brief
---
--- cfg-lsp, a language server for context-free grammars in `.cfg` files: Chomsky normal form step by step, CYK, and
--- questions about the language. It stays silent on `.cfg` files that hold configuration.
---
--- Install the server with `cargo install --locked --path .` in a checkout of cfg-lsp.
--- `:help cfg-lsp` lists the buffer's `LspCfg…` commands and the settings.

---@type vim.lsp.Config
return {
  cmd = { 'cfg-lsp', '--stdio' },
  filetypes = { 'cfg' },
  root_markers = { '.git' },
  before_init = function(params)
    -- Neovim 0.11 cannot be told to pull diagnostics again when a setting changes, so the server is left to push them.
    params.capabilities = vim.deepcopy(params.capabilities)
    assert(params.capabilities.textDocument).diagnostic = nil
  end,
  on_attach = function(client, bufnr)
    require('cfg_lsp').on_attach(client, bufnr)
  end,
}
