-- Applies the server's code actions for Chomsky normal form without a menu.

local M = {}

---@param server cfg_lsp.Server
---@param action? lsp.CodeAction
local function explain_no_step(server, action)
  -- To a Neovim that cannot show a disabled action, the server gives the reason as the argument of a command.
  local refusal = action and (action.disabled or vim.tbl_get(action, 'command', 'arguments', 1))
  if refusal then
    vim.notify('No CNF step to take: ' .. refusal.reason)
    return
  end
  server:status(function(status)
    vim.notify('No CNF step to take: ' .. (status.grammar and 'all rules are in CNF.' or status.summary))
  end)
end

---@param server cfg_lsp.Server
---@param which 'next'|'all'
function M.apply(server, which)
  local changes = vim.api.nvim_buf_get_changedtick(server.bufnr)

  ---@param action? lsp.CodeAction
  local function finish(action)
    if not action or not action.edit then
      explain_no_step(server, action)
    elseif changes ~= vim.api.nvim_buf_get_changedtick(server.bufnr) then
      vim.notify('The grammar changed meanwhile, so the step was not applied.', vim.log.levels.WARN)
    else
      local encoding = server.client.offset_encoding --[[@as 'utf-8'|'utf-16']]
      vim.lsp.util.apply_workspace_edit(action.edit, encoding)
      vim.notify(action.title)
    end
  end

  local start = server:position(1, 0)
  local params = {
    textDocument = { uri = server:uri() },
    range = { start = start, ['end'] = start },
    context = { diagnostics = {}, only = { 'refactor.rewrite.cnf.' .. which } },
  }
  server:request('textDocument/codeAction', params, function(actions)
    local action = actions and actions[1]
    if action and action.data then
      server:request('codeAction/resolve', action, finish)
    else
      finish(action)
    end
  end)
end

return M
