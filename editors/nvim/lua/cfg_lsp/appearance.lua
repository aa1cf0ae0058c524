-- Grammars and configuration files share the filetype `cfg`. Once the server finds a grammar in a buffer, this gives it
-- the grammar syntax, the ✓ and ✗ after test strings, and the lens. Other buffers stay as they were.

local Server = require('cfg_lsp.server')

local M = {}

local SYNTAX = 'cfg_grammar'

--- An older Neovim has no hints, and raises an error when a lens arrives for a buffer that is gone.
local HAS_HINTS_AND_LENS = vim.fn.has('nvim-0.10') == 1

---@param bufnr integer
local function refresh_lens(bufnr)
  if HAS_HINTS_AND_LENS then
    vim.lsp.codelens.refresh({ bufnr = bufnr })
  end
end

---@param bufnr integer
local function adopt(bufnr)
  if vim.g.syntax_on then
    vim.bo[bufnr].syntax = SYNTAX
  end
  if HAS_HINTS_AND_LENS and not vim.b[bufnr].cfg_grammar then
    vim.lsp.inlay_hint.enable(true, { bufnr = bufnr })
  end
  vim.b[bufnr].cfg_grammar = true
  refresh_lens(bufnr)
end

---@param client vim.lsp.Client
---@param bufnr integer
function M.follow(client, bufnr)
  local server = Server.new(client, bufnr)
  local function examine()
    server:status(function(status)
      if status.grammar then
        adopt(bufnr)
      end
    end)
  end

  local group = vim.api.nvim_create_augroup('cfg_lsp.appearance', { clear = false })
  vim.api.nvim_clear_autocmds({ group = group, buffer = bufnr })
  -- Reading the file again sets the filetype, and with it the syntax of configuration files.
  vim.api.nvim_create_autocmd({ 'FileType', 'TextChanged', 'InsertLeave' }, {
    group = group,
    buffer = bufnr,
    callback = vim.schedule_wrap(function(event)
      if not vim.lsp.buf_is_attached(bufnr, client.id) then
        return
      elseif vim.b[bufnr].cfg_grammar and event.event ~= 'FileType' then
        refresh_lens(bufnr)
      else
        examine()
      end
    end),
  })
  examine()
end

return M
