-- The buffer's `LspCfg…` commands. doc/cfg-lsp.txt describes them.

local Server = require('cfg_lsp.server')
local cnf = require('cfg_lsp.cnf')
local cyk = require('cfg_lsp.cyk')
local files = require('cfg_lsp.files')
local view = require('cfg_lsp.view')
local window = require('cfg_lsp.window')

local M = {}

---@alias cfg_lsp.Call vim.api.keyset.create_user_command.command_args

---@class cfg_lsp.Command
---@field run fun(server: cfg_lsp.Server, call: cfg_lsp.Call)
---@field options vim.api.keyset.user_command

--- The selection that `call` was made on. A range that is not the last selection stands for whole lines.
---@param server cfg_lsp.Server
---@param call cfg_lsp.Call
---@return lsp.Range
local function selection(server, call)
  local first, last = vim.api.nvim_buf_get_mark(0, '<'), vim.api.nvim_buf_get_mark(0, '>')
  local line = vim.fn.getline(call.line2) --[[@as string]]
  local from, to = 0, #line
  if vim.fn.visualmode() ~= 'V' and first[1] == call.line1 and last[1] == call.line2 then
    from, to = first[2], math.min(last[2], #line)
    if vim.o.selection ~= 'exclusive' then
      to = to + #vim.fn.matchstr(line, '.', to)
    end
  end
  return { start = server:position(call.line1, from), ['end'] = server:position(call.line2, to) }
end

--- The string to run on: `text`, else the selection, else the test string under the cursor.
---@param server cfg_lsp.Server
---@param call cfg_lsp.Call
---@param text string
---@return cfg_lsp.Input
local function input(server, call, text)
  if text ~= '' then
    return { text = text == '""' and '' or text }
  elseif call.range > 0 then
    return { range = selection(server, call) }
  end
  local cursor = server:position(vim.fn.line('.'), vim.fn.col('.') - 1)
  return { range = { start = cursor, ['end'] = cursor } }
end

---@param server cfg_lsp.Server
---@param command string
---@param argument table
local function report(server, command, argument)
  server:run(command, argument, function(result)
    window.show({ lines = window.report_lines(result.report) })
  end)
end

---@param name string
---@return string
local function full_path(name)
  return vim.fn.fnamemodify(name, ':p')
end

--- Completes a command's first argument.
---@param choices string[]
local function one_of(choices)
  return function(lead)
    return vim.tbl_filter(function(choice)
      return vim.startswith(choice, lead)
    end, choices)
  end
end

---@param command string
---@param description string
---@return cfg_lsp.Command
local function search(command, description)
  return {
    options = { desc = description, nargs = '?' },
    run = function(server, call)
      if not call.args:match('^%d*$') then
        vim.notify(call.args .. ' is no length. Give a number of tokens, such as 10.', vim.log.levels.ERROR)
        return
      end
      report(server, command, { maxLength = tonumber(call.args) })
    end,
  }
end

---@param what 'table'|'tree'
---@param formats string[]
---@return cfg_lsp.Command
local function export(what, formats)
  return {
    options = { desc = 'Export the ' .. what, nargs = '+', range = true, complete = one_of(formats) },
    run = function(server, call)
      local format, text = call.args:match('^(%S+)%s*(.*)$')
      local form = { what = what, format = format, columns = window.columns() }
      local argument = vim.tbl_extend('error', input(server, call, text), form)
      server:run('cfg.export', argument, function(result)
        window.open(result.text, format)
      end)
    end,
  }
end

---@param form 'cnf'|'gnf'
---@param description string
---@return cfg_lsp.Command
local function worked(form, description)
  return {
    options = { desc = description, nargs = '?', complete = one_of({ 'text', 'markdown', 'latex', 'json' }) },
    run = function(server, call)
      local format = call.args ~= '' and call.args or 'text'
      server:run('cfg.workedConversion', { form = form, format = format, columns = window.columns() }, function(result)
        window.open(result.text, format)
      end)
    end,
  }
end

local TABLE_KINDS = { 'll1', 'lr0', 'slr1', 'lalr1', 'lr1' }
local TABLE_FORMATS = { 'text', 'markdown', 'latex', 'json', 'dot' }

--- Opens a parsing table, with the trace of the string that ends `arguments`, or of the selection.
---@param server cfg_lsp.Server
---@param call cfg_lsp.Call
---@param format string
---@param arguments string
local function parsing_table(server, call, format, arguments)
  local kind, text = arguments:match('^(%S*)%s*(.*)$')
  local traced = (text ~= '' or call.range > 0) and input(server, call, text or '') or {}
  local form = { kind = kind, format = format, columns = window.columns() }
  server:run('cfg.table', vim.tbl_extend('error', traced, form), function(result)
    window.open(result.text, format)
    -- Plain text gives them itself.
    for _, doubt in ipairs(format == 'text' and {} or result.doubts) do
      vim.notify(doubt.message, vim.log.levels.WARN)
    end
  end)
end

---@param server cfg_lsp.Server
---@param call cfg_lsp.Call
local function export_grammar(server, call)
  local argument = call.args == 'moves' and { to = 'pda', format = 'text' } or { to = call.args }
  server:run('cfg.exportGrammar', argument, function(result)
    window.open(result.text, call.args)
    for _, warning in ipairs(result.warnings) do
      vim.notify(warning, vim.log.levels.WARN)
    end
    for _, doubt in ipairs(result.doubts) do
      vim.notify(doubt.message, vim.log.levels.WARN)
    end
  end)
end

--- Fills the buffer if it is empty and has a name, and otherwise a new one that is named after `source`.
---@param server cfg_lsp.Server
---@param source string
---@param text string
local function open_import(server, source, text)
  local bufnr = server.bufnr
  if not files.is_blank(bufnr) or vim.api.nvim_buf_get_name(bufnr) == '' then
    bufnr = files.edit(files.free_name(vim.fn.fnamemodify(source, ':r')))
  end
  files.fill(bufnr, window.lines(text))
end

---@type table<string, cfg_lsp.Command>
local COMMANDS = {
  View = {
    options = { desc = 'Open the view that follows your edits', nargs = '?', complete = one_of(view.TABS) },
    run = function(server, call)
      view.open(server, call.args ~= '' and call.args or nil)
    end,
  },
  Cyk = {
    options = { desc = 'Run CYK on a string, the selection or the test string here', nargs = '*', range = true },
    run = function(server, call)
      cyk.show(server, input(server, call, call.args))
    end,
  },
  NextStep = {
    options = { desc = 'Take the next step towards Chomsky normal form' },
    run = function(server)
      cnf.apply(server, 'next')
    end,
  },
  Convert = {
    options = { desc = 'Convert to Chomsky normal form' },
    run = function(server)
      cnf.apply(server, 'all')
    end,
  },
  Convention = {
    options = { desc = "Choose the course's book", nargs = '?', complete = one_of(cnf.CONVENTIONS) },
    run = function(server, call)
      cnf.choose_convention(server, call.args)
    end,
  },
  Greibach = {
    options = { desc = 'Convert to Greibach normal form' },
    run = function(server)
      cnf.apply(server, 'greibach')
    end,
  },
  WorkedConversion = worked('cnf', 'Show the worked conversion'),
  WorkedGreibach = worked('gnf', 'Show the worked conversion to Greibach normal form'),
  Words = search('cfg.words', 'List the shortest strings'),
  Ambiguity = search('cfg.ambiguity', 'Search for a string with two trees'),
  Compare = {
    options = { desc = 'Compare with another grammar', nargs = 1, complete = 'file' },
    run = function(server, call)
      report(server, 'cfg.compare', { other = vim.uri_from_fname(full_path(call.args)) })
    end,
  },
  Language = {
    options = { desc = 'Compare with a described language', nargs = '+' },
    run = function(server, call)
      report(server, 'cfg.compare', { language = call.args })
    end,
  },
  Pumping = {
    options = { desc = 'Show a string that pumps' },
    run = function(server)
      report(server, 'cfg.pumping', {})
    end,
  },
  ParsingTable = {
    options = { desc = 'Show an LL or LR parsing table', nargs = '+', range = true, complete = one_of(TABLE_KINDS) },
    run = function(server, call)
      parsing_table(server, call, 'text', call.args)
    end,
  },
  ExportParsingTable = {
    options = {
      desc = 'Export an LL or LR parsing table',
      nargs = '+',
      range = true,
      complete = function(lead, line)
        return one_of(line:match('Table%s+%S+%s') and TABLE_KINDS or TABLE_FORMATS)(lead)
      end,
    },
    run = function(server, call)
      local format, arguments = call.args:match('^(%S+)%s*(.*)$')
      parsing_table(server, call, format or '', arguments or '')
    end,
  },
  ExportTable = export('table', { 'text', 'markdown', 'latex' }),
  ExportTree = export('tree', { 'text', 'markdown', 'latex', 'dot', 'svg', 'brackets' }),
  ExportGrammar = {
    options = {
      desc = 'Export the grammar for another tool',
      nargs = 1,
      complete = one_of({ 'nltk', 'bison', 'latex', 'jflap', 'pda', 'moves' }),
    },
    run = export_grammar,
  },
  Import = {
    options = {
      desc = 'Import a JFLAP or Bison file; ! accepts by empty stack',
      nargs = 1,
      bang = true,
      complete = 'file',
    },
    run = function(server, call)
      local path = full_path(call.args)
      server:run('cfg.import', { path = path, accept = call.bang and 'empty' or 'final' }, function(result)
        open_import(server, path, result.text)
        for _, warning in ipairs(result.warnings) do
          vim.notify(warning, vim.log.levels.WARN)
        end
      end)
    end,
  },
  Cancel = {
    options = { desc = 'Cancel the commands that are still running' },
    run = function(server)
      vim.notify(server:cancel() > 0 and 'Cancelled.' or 'Nothing is running.')
    end,
  },
}

--- Runs a command as Neovim would, so that the server shows the answer as a message.
---@param server cfg_lsp.Server
---@param argument table
---@param name string
local function leave_to_server(server, argument, name)
  server:request('workspace/executeCommand', { command = name, arguments = { argument } }, function() end)
end

--- What the commands that code actions and lenses carry do when they name no tab of the view.
---@type table<string, fun(server: cfg_lsp.Server, argument: table, name: string)>
local SERVER_COMMANDS = {
  ['cfg.runCyk'] = function(server, argument)
    cyk.show(server, argument)
  end,
  ['cfg.words'] = function(server, argument, name)
    report(server, name, argument)
  end,
  ['cfg.workedConversion'] = leave_to_server,
  ['cfg.table'] = leave_to_server,
}

--- Shows the answers of those commands in the view or in our window, not as messages.
---@param client vim.lsp.Client
local function take_over_server_commands(client)
  for name, run in pairs(SERVER_COMMANDS) do
    client.commands[name] = function(command, context)
      local server, argument = Server.new(client, context.bufnr), assert(command.arguments)[1] --[[@as table]]
      if type(argument.tab) == 'string' then
        view.open(server, argument.tab)
      else
        run(server, argument, name)
      end
    end
  end
end

---@param client vim.lsp.Client
---@param bufnr integer
function M.create(client, bufnr)
  take_over_server_commands(client)
  local server = Server.new(client, bufnr)
  for name, command in pairs(COMMANDS) do
    vim.api.nvim_buf_create_user_command(bufnr, 'LspCfg' .. name, function(call)
      command.run(server, call)
    end, command.options)
  end
end

return M
