-- The plug-in's entry point. It runs on Neovim 0.7 and later.

local M = {}

--- Gives a buffer the `LspCfg…` commands and, once it holds a grammar, the look of one. A second call is harmless.
---@param client vim.lsp.Client
---@param bufnr integer
function M.on_attach(client, bufnr)
  require('cfg_lsp.commands').create(client, bufnr)
  require('cfg_lsp.appearance').follow(client, bufnr)
  require('cfg_lsp.choice').follow(client, bufnr)
  require('cfg_lsp.completion').follow(client, bufnr)
  require('cfg_lsp.starters').follow(client, bufnr)
  require('cfg_lsp.view').follow(client, bufnr)
end

--- The table in lsp/cfg_lsp.lua.
---@return vim.lsp.Config
function M.default_config()
  local this_file = assert(debug.getinfo(1, 'S')).source:sub(2)
  return dofile(vim.fn.fnamemodify(this_file, ':h:h:h') .. '/lsp/cfg_lsp.lua')
end

--- `vim.lsp.enable('cfg_lsp')`, also for a Neovim that is older than that function.
---@param overrides? table such as `cmd` or `settings`
function M.enable(overrides)
  if vim.fn.has('nvim-0.11') == 1 then
    vim.lsp.config('cfg_lsp', overrides or {})
    vim.lsp.enable('cfg_lsp')
    return
  end
  local config = vim.tbl_deep_extend('force', M.default_config(), { name = 'cfg_lsp' }, overrides or {})
  local client_id ---@type integer?
  vim.api.nvim_create_autocmd('FileType', {
    group = vim.api.nvim_create_augroup('cfg_lsp.enable', {}),
    pattern = config.filetypes,
    callback = function(event)
      if not client_id or vim.lsp.client_is_stopped(client_id) then ---@diagnostic disable-line: deprecated
        client_id = vim.lsp.start_client(config) ---@diagnostic disable-line: deprecated
      end
      if client_id then
        vim.lsp.buf_attach_client(event.buf, client_id)
      end
    end,
  })
end

return M
