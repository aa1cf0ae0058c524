-- The view's split, and how it follows edits and buffers.

local t = require('test.harness')
local view = require('test.view.driver')

local ANBN = { 'S -> aSb | ε', '# accept: aabb' }

---@param grammar integer
---@param line string
local function set_first_line(grammar, line)
  vim.api.nvim_buf_set_lines(grammar, 0, 1, false, { line })
end

--- The highlight groups of the view's lines from the one that holds `part`.
---@param part string
---@return string[]
local function groups_from(part)
  local groups, namespace = {}, vim.api.nvim_get_namespaces()['cfg_lsp.view']
  local start = { vim.fn.search(part, 'nw') - 1, 0 }
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, start, -1, { details = true })) do
    groups[assert(mark[4]).hl_group] = true
  end
  return vim.tbl_keys(groups)
end

t.test('the view is one split, with keys for its tabs', function()
  local grammar = view.open(ANBN, '')
  view.shows('«1 Overview»')
  t.press('3')
  view.shows('«3 Convert»')
  t.press('<C-w>p')
  t.equal(vim.fn.getcompletion('LspCfgView t', 'cmdline'), { 'tables' })
  vim.cmd('LspCfgView tabels')
  t.notified('Choose one of overview, parse, convert, tables')
  vim.cmd('LspCfgView tables')
  view.shows('«4 Tables»')
  t.equal(#vim.api.nvim_list_wins(), 2)
  t.press('gg0<Tab><Tab><S-Tab><CR>')
  view.shows('«2 Parse»')
  t.press('q')
  t.equal({ #vim.api.nvim_list_wins(), vim.api.nvim_get_current_buf() }, { 1, grammar })
end)

t.test('the view opens again after :edit has emptied it', function()
  view.open(ANBN, 'parse')
  t.press(':edit<CR><C-w>p:LspCfgView<CR>')
  view.shows('✓ Derivable')
  t.equal(#vim.api.nvim_list_wins(), 2)
end)

t.test('the view moves to the tab page in which it is asked for', function()
  local grammar = view.open(ANBN, 'parse')
  vim.cmd('tab sbuffer ' .. grammar)
  vim.cmd('LspCfgView')
  view.shows('✓ Derivable')
  local windows = vim.fn.win_findbuf(view.buffer())
  vim.cmd('tabonly')
  t.equal(windows, { vim.api.nvim_get_current_win() })
end)

t.test('the view follows typing, also after the file is read again', function()
  view.open(ANBN, 'overview')
  t.press('<C-w>pA | c<Esc>')
  view.shows('3 rules')
  vim.cmd('edit!')
  view.shows('2 rules')
  t.press('ggA | c | d<Esc>')
  view.shows('4 rules')
end)

t.test('the view follows the grammar that is entered, but no configuration', function()
  vim.o.hidden = true
  local first = view.open(ANBN, 'parse')
  view.parse('ab')
  t.press('<C-w>p')
  t.edit(t.file('other.cfg', { 'T -> xy' }))
  t.contains(view.shows('✓ Derivable (1 parse tree): x y'), 'other.cfg')
  t.edit(t.file('printer.cfg', { 'speed = 3' }))
  -- Once a later request has its answer, the view's has had its own.
  vim.cmd('LspCfgWords')
  t.notified('no grammar')
  view.shows('other.cfg')
  vim.cmd('buffer ' .. first)
  view.shows('✓ Derivable (1 parse tree): a b\n')
end)

t.test('a syntax error, or no grammar, dims the last good answers', function()
  local grammar = view.open({ "S -> 'a' S | 'b'" }, 'overview')
  set_first_line(grammar, "S -> 'a' S | 'b' | 'c")
  t.contains(view.shows('Paused: Line 1 has a syntax error'), '2 rules')
  t.equal(groups_from('Facts'), { 'CfgViewFaint' })
  set_first_line(grammar, 'speed = 3')
  t.contains(view.shows('no grammar'), '2 rules')
  set_first_line(grammar, "S -> 'a' S | 'b' | 'c'")
  view.shows('3 rules')
  view.lacks('Paused')
  assert(vim.tbl_contains(groups_from('Facts'), 'CfgViewHeading'))
end)

t.test('the view says when its file is closed', function()
  local grammar = view.open(ANBN, 'convert')
  vim.cmd('bwipeout! ' .. grammar)
  view.shows('The file is closed')
  view.follow('aSb')
  t.notified('The file is closed')
end)

t.test('only the visible tab costs requests, and a burst of edits costs one round', function()
  t.open(ANBN)
  local grammar = vim.api.nvim_get_current_buf()
  view.with_traffic(function(traffic)
    vim.cmd('LspCfgView convert')
    view.shows('aSb')
    for _, body in ipairs({ 'c', 'cc', 'ccc' }) do
      set_first_line(grammar, 'S -> aSb | ' .. body)
    end
    view.shows('ccc')
    t.press('>')
    view.shows('Stage 1 of')
    t.equal(traffic.asked, { 'conversion', 'conversion' })
  end)
end)

t.test('a section says that it waits, and its request is cancelled by an edit, another tab, or closing', function()
  t.open(ANBN)
  local grammar = vim.api.nvim_get_current_buf()
  view.with_traffic(function(traffic)
    traffic.hold = 'ambiguity'
    vim.cmd('LspCfgView overview')
    t.shown('2 rules')
    t.shown('Ambiguity (working…)')
    local function cancellations()
      return vim.fn.count(traffic.cancelled, 'ambiguity')
    end
    set_first_line(grammar, 'S -> aSb | c | d')
    t.shown('3 rules')
    t.equal(cancellations(), 1)
    t.press('2')
    t.equal(cancellations(), 2)
    t.press('1q')
    t.equal(cancellations(), 3)
  end)
end)

t.test('the cursor stays on its text when lines come and go above it', function()
  local grammar = view.open(ANBN, 'overview')
  view.point('Larger i')
  vim.cmd('normal! zt')
  local row, height = vim.fn.line('.'), vim.fn.winline()
  vim.api.nvim_buf_set_lines(grammar, -1, -1, false, { '# accept: ab', '# reject: b' })
  view.shows('3 test strings')
  t.equal({ view.at_cursor(), vim.fn.winline() }, { 'Larger i >]', height })
  t.equal(vim.fn.line('.'), row + 2)
  t.press('21')
  t.equal(view.at_cursor(), 'Larger i >]')
end)

t.test('Enter finds a rule that stands after wide characters', function()
  view.open({ "S -> '😀' 'é' | 'b' 'c'" }, 'convert')
  view.follow("'b' 'c'")
  t.equal(view.at_cursor(), "'b' 'c'")
end)

t.test('control characters in a string stay text', function()
  view.open(ANBN, 'parse')
  view.parse('a\n\27:q\rb')
  t.contains(view.shows('✗ Not derivable'), 'a^J^[:q^Mb  [Change the string]')
end)
