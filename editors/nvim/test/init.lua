-- Starts the plug-in as a user would, and runs the tests against the real server. scripts/test-nvim runs this.

local plugin = vim.fn.getcwd()
vim.opt.runtimepath:prepend(plugin)
vim.o.columns, vim.o.lines = 120, 50

local config = { cmd = { vim.env.CFG_LSP_BIN, '--stdio' } }
if vim.env.NVIM_LSPCONFIG then
  vim.opt.runtimepath:prepend(vim.env.NVIM_LSPCONFIG)
  require('lspconfig').cfg_lsp.setup(config) ---@diagnostic disable-line: unresolved-require
elseif vim.fn.has('nvim-0.11') == 1 then
  vim.lsp.config('cfg_lsp', config)
  vim.lsp.enable('cfg_lsp')
else
  require('cfg_lsp').enable(config)
end

local function main()
  local harness = require('test.harness')
  require('test.editing')
  require('test.commands')
  require('test.starters')
  require('test.typing')
  require('test.windows')
  require('test.view.following')
  require('test.view.tabs')
  require('test.view.practice')
  return harness.run_all()
end

vim.api.nvim_create_autocmd('VimEnter', {
  callback = vim.schedule_wrap(function()
    local ran, passed = xpcall(main, debug.traceback)
    if not ran then
      io.stderr:write(tostring(passed), '\n')
    end
    vim.cmd(ran and passed and 'qall!' or 'cquit!')
  end),
})
