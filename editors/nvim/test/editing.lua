-- What a user gets from opening a file: Neovim's own LSP features, and the look of a grammar.

local t = require('test.harness')

local function needs_hints_and_lens()
  if vim.fn.has('nvim-0.10') == 0 then
    t.skip('hints and the lens need Neovim 0.10')
  end
end

local function wait_for_grammar_syntax()
  t.wait_for('the grammar syntax', function()
    return vim.bo.syntax == 'cfg_grammar'
  end)
end

---@param line integer
---@param column integer
local function syntax_at(line, column)
  return vim.fn.synIDattr(vim.fn.synID(line, column, 1), 'name')
end

--- Takes the code action at the cursor that `wanted` picks, through Neovim's own menu.
---@param wanted fun(action: lsp.CodeAction): boolean?
local function take_action(wanted)
  vim.ui.select = function(items, _, choose) ---@diagnostic disable-line: duplicate-set-field
    choose(vim.tbl_filter(function(item)
      return wanted(item.action or item[2]) or false
    end, items)[1])
  end
  vim.lsp.buf.code_action()
end

t.test('a diagnostic stands on the symbol at fault, after a wide character too', function()
  t.open({ 'S → ε | A', 'A → a' })
  local unit = t.diagnostic('cnf-unit-rule')
  t.equal({ unit.lnum, unit.col, unit.end_col }, { 0, #'S → ε | ', #'S → ε | A' })
end)

t.test('a quick fix applies one step, and one undo takes it back', function()
  t.open({ 'S -> A | b', 'A -> a' })
  vim.api.nvim_win_set_cursor(0, { 1, t.diagnostic('cnf-unit-rule').col })
  take_action(function(action)
    return action.isPreferred
  end)
  t.shown('S -> a | b')
  t.press('u')
  t.equal(t.text(), 'S -> A | b\nA -> a')
end)

t.test('a half-typed line is reported only after a pause', function()
  t.open({ '# cfg: cnf=off', 'S -> a', 'U -> u', '' })
  t.diagnostic('unreachable-variable')
  local counts = {}
  vim.api.nvim_create_autocmd('DiagnosticChanged', {
    buffer = 0,
    callback = function()
      table.insert(counts, #vim.diagnostic.get(0))
    end,
  })
  t.press('GiA -<Esc>')
  t.diagnostic('syntax-error')
  t.equal({ counts[1], counts[#counts] }, { 1, 2 })
end)

t.test('a buffer with no name gets its diagnostics', function()
  vim.api.nvim_buf_set_lines(0, 0, -1, false, { 'S → ε | A', 'A → a' })
  vim.cmd('set filetype=cfg')
  local unit = t.diagnostic('cnf-unit-rule')
  t.equal({ unit.lnum, unit.col, unit.end_col }, { 0, #'S → ε | ', #'S → ε | A' })
end)

t.test('same-as follows the other file on disk, and its unsaved buffer', function()
  local solution = t.file('solution.cfg', { 'S -> a' })
  local mine = vim.fn.fnamemodify(solution, ':h') .. '/my {own} try.cfg'
  vim.fn.writefile({ '# cfg: same-as=solution.cfg', 'S -> a | b' }, mine)
  t.edit(mine)
  local bufnr = vim.api.nvim_get_current_buf()
  local function wait_for_message(part)
    t.wait_for(part, function()
      local found = vim.diagnostic.get(bufnr)[1]
      return found and found.message:find(part, 1, true)
    end)
  end
  wait_for_message('gained "b"')
  vim.fn.writefile({ 'S -> b' }, solution)
  wait_for_message('gained "a"')
  vim.cmd('new')
  t.edit(solution)
  t.press('A | a | c<Esc>')
  wait_for_message('lost "c"')
end)

t.test('hover gives the verdict anywhere on a test line', function()
  t.open({ 'S -> aSb | ε', '# try: aab' })
  t.press('G0')
  vim.lsp.buf.hover()
  t.contains(t.float('derivable'):lower(), 'not derivable')
end)

t.test('the CYK action shows its answer in the window', function()
  t.open({ 'S -> aSb | ε', '# try: ab' })
  t.press('G$')
  take_action(function(action)
    return action.kind == 'source.cyk'
  end)
  t.float('✓ Derivable')
end)

---@param tab string
local function run_lens(tab)
  t.wait_for('the lens', function()
    local bufnr = vim.api.nvim_get_current_buf()
    ---@diagnostic disable-next-line: param-type-mismatch
    return vim.lsp.codelens.get(vim.fn.has('nvim-0.12') == 1 and { bufnr = bufnr } or bufnr)[1]
  end)
  vim.ui.select = function(items, _, choose) ---@diagnostic disable-line: duplicate-set-field
    choose(vim.tbl_filter(function(item)
      return item.lens.command.arguments[1].tab == tab
    end, items)[1])
  end
  vim.lsp.codelens.run()
end

t.test('each lens opens its tab of the view', function()
  needs_hints_and_lens()
  t.open({ 'S -> aSb | ε' })
  local grammar = vim.api.nvim_get_current_win()
  for number, tab in ipairs({ 'Overview', 'Parse', 'Convert', 'Tables' }) do
    vim.api.nvim_set_current_win(grammar)
    run_lens(tab:lower())
    t.shown(('«%d %s»'):format(number, tab))
    t.equal(#vim.api.nvim_list_wins(), 2)
  end
end)

t.test('a command of a lens that names no tab does not open the view', function()
  t.open({ 'S -> aSb | ε' })
  local client = require('test.view.driver').client()
  local command = { title = '', command = 'cfg.words', arguments = { { uri = vim.uri_from_bufnr(0) } } }
  client.commands['cfg.words'](command, { bufnr = vim.api.nvim_get_current_buf() })
  t.float('aaabbb')
  t.equal(vim.bo.filetype, 'cfg_lsp_answer')
end)

t.test('a Neovim that can enable the lens is asked to once, and never to refresh it', function()
  needs_hints_and_lens()
  local real, calls = vim.lsp.codelens, {}
  -- The two functions as Neovim 0.12 has them.
  local stand_in = {}
  for _, name in ipairs({ 'enable', 'refresh' }) do
    stand_in[name] = function(...)
      table.insert(calls, { name, ... })
    end
  end
  rawset(vim.lsp, 'codelens', setmetatable(stand_in, { __index = real }))
  local ok, fault = pcall(function()
    t.open({ 'S -> a' })
    wait_for_grammar_syntax()
    t.press('Abc<Esc>')
    t.diagnostic('cnf-long-rule')
  end)
  rawset(vim.lsp, 'codelens', real)
  assert(ok, fault)
  t.equal(calls, { { 'enable', true, { bufnr = vim.api.nvim_get_current_buf() } } })
end)

t.test('test strings get their hints', function()
  needs_hints_and_lens()
  t.open({ 'S -> aSb | ε', '# reject: aba' })
  local hint = t.wait_for('a hint', function()
    return vim.lsp.inlay_hint.get({ bufnr = 0 })[1]
  end)
  t.contains(vim.inspect(hint.inlay_hint.label), '✓ rejected')
end)

t.test('a grammar is highlighted as one, also after it is read again', function()
  t.edit(t.file('weights.pcfg', { "S -> 'a' [0.5] | 'b' S [0.5] # a remark", '# accept: a' }))
  wait_for_grammar_syntax()
  t.equal(
    { syntax_at(1, 1), syntax_at(1, 3), syntax_at(1, 7), syntax_at(1, 11), syntax_at(1, 33), syntax_at(2, 3) },
    vim.tbl_map(function(name)
      return 'cfgGrammar' .. name
    end, { 'Head', 'Arrow', 'Terminal', 'Weight', 'Comment', 'Keyword' })
  )
  vim.cmd('edit')
  wait_for_grammar_syntax()
end)

t.test('a configuration file is left as it was', function()
  t.open({ '[printer]', 'path = bed -> nozzle | fan', 'speed = 3', '# vim: ft=cfg' })
  local configuration = vim.api.nvim_get_current_buf()
  -- Once a later file has its answers, this one has had its own.
  t.open({ 'S -> aSb | ε' })
  wait_for_grammar_syntax()
  t.diagnostic('cnf-long-rule')
  t.equal({ vim.bo[configuration].syntax, vim.diagnostic.get(configuration) }, { 'cfg', {} })
end)

t.test('a filetype that is set by hand gets the cause, and a fix that makes the file a grammar', function()
  vim.cmd('edit ' .. vim.fn.fnameescape(t.file('notes.txt', { '', 'greeting = hello | hi' })))
  vim.cmd('set filetype=cfg')
  local refusal = t.diagnostic('no-grammar')
  t.equal({ refusal.lnum, refusal.col, refusal.end_col }, { 1, 0, #'greeting = hello | hi' })
  t.contains(refusal.message, 'the file holds no grammar')
  t.press('G')
  take_action(function(action)
    return action.title == 'Read this file as a grammar'
  end)
  t.shown('# cfg: cnf=sipser\n\ngreeting')
  t.wait_for('the diagnostic to go', function()
    return not vim.inspect(vim.diagnostic.get(0)):find('no-grammar', 1, true)
  end)
end)

t.test('setting the filetype that a file has already is a choice too, and outlasts reading it again', function()
  local path = t.file('printer.cfg', { 'speed = 3' })
  t.edit(path)
  vim.cmd('setlocal filetype=cfg')
  t.equal(t.diagnostic('no-grammar').lnum, 0)
  vim.fn.writefile({ '', 'speed = 3' }, path)
  vim.cmd('edit!')
  t.wait_for('the diagnostic on the second line', function()
    return vim.tbl_get(vim.diagnostic.get(0), 1, 'lnum') == 1
  end)
end)

t.test('an empty file becomes a grammar with its first rule', function()
  t.open({})
  t.press('iS -> aSb | ab<Esc>')
  wait_for_grammar_syntax()
  t.diagnostic('cnf-long-rule')
end)

t.test('ATIS and CommandTalk open with diagnostics', function()
  local corpus = t.root .. '/../shared/corpus/nltk/'
  if vim.fn.isdirectory(corpus) == 0 then
    t.skip('../shared/corpus is absent')
  end
  t.edit(corpus .. 'atis.cfg')
  t.diagnostic('cnf-long-rule')
  t.edit(corpus .. 'commandtalk.cfg')
  t.diagnostic('undefined-variable')
  t.equal(#vim.tbl_filter(function(diagnostic)
    return diagnostic.code == 'unreachable-variable'
  end, vim.diagnostic.get(0)), 9)
end)

t.test(':checkhealth finds the server', function()
  t.open({ 'S -> a' })
  vim.cmd('silent checkhealth cfg_lsp')
  t.shown('The server is running.')
  t.contains(t.text(), vim.env.CFG_LSP_BIN)
end)

t.test(':help has every command', function()
  t.open({ 'S -> a' })
  local commands = vim.tbl_keys(vim.api.nvim_buf_get_commands(0, {}))
  assert(#commands > 0)
  table.insert(commands, 'LspCfgNew')
  for _, name in ipairs(commands) do
    vim.cmd('help :' .. name)
    t.contains(vim.fn.getline('.') --[[@as string]], '*:' .. name .. '*')
  end
end)
