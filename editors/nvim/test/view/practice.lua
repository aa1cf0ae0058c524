-- Filling in a table in the view.

local t = require('test.harness')
local view = require('test.view.driver')

local AB = { 'S -> AB', 'A -> a', 'B -> b', '# accept: ab' }

--- Opens the view on a tab, and starts its practice.
---@param lines string[]
---@param tab string
---@return integer grammar
local function start(lines, tab)
  local grammar = view.open(lines, tab)
  view.follow('Practice: fill in')
  view.shows('0 of ')
  return grammar
end

--- Types into the first open cell after the text `after`.
---@param after string
---@param typed? string
local function fill(after, typed)
  view.will_type(typed)
  view.follow('?', after)
end

t.test('a round of CYK practice has a right cell, and a wrong one that is mended', function()
  start(AB, 'parse')
  for _, secret in ipairs({ 'Derivable', 'Parse tree', 'Derivation', '│ S', 'Show the answer' }) do
    view.lacks(secret)
  end
  fill('1 │', 'A')
  view.shows('1 │ ✓ A │ ? │')
  view.lacks('Show the answer')
  fill('1 │', 'S')
  t.contains(view.shows('1 │ ✓ A │ ✗ S │'), 'S does not belong')
  assert(vim.startswith(view.at_cursor(), '✗ S'), view.at_cursor())
  view.will_type('B')
  t.press('<CR>')
  view.shows('1 │ ✓ A │ ✓ B │')
  view.will_type('S')
  t.press('>')
  view.shows('2 │ ✓ S │')
  t.press('p')
  view.shows('✓ Derivable')
end)

t.test('a cancelled prompt leaves the cell open, and a wrong cell offers its answer', function()
  start(AB, 'parse')
  fill('2 │', nil)
  view.shows('2 │ ? │')
  fill('2 │', '-')
  t.contains(view.shows('2 │ ✗ ∅ │'), '1 │ «?» │ «?» │')
  view.follow('Show the answer')
  view.shows('2 │ = S │')
end)

t.test('the entries outlast closing the view, and are checked again after an edit', function()
  local grammar = start(AB, 'parse')
  fill('1 │', 'A')
  view.shows('✓ A')
  t.press('q:LspCfgView<CR>')
  view.shows('✓ A')
  vim.api.nvim_buf_set_lines(grammar, 2, 3, false, { 'B -> b | a' })
  view.shows('✗ A')
end)

t.test('another string gets an empty table', function()
  start({ 'S -> SS | a | b', '# accept: ab' }, 'parse')
  fill('1 │', 'S')
  view.shows('✓ S')
  view.follow('Another string')
  view.shows('\n0 of ')
  view.lacks('\nab  [Change')
end)

t.test('the blank table and its solution are exported', function()
  start(AB, 'parse')
  local exports, split = {}, vim.api.nvim_get_current_win()
  for index, button in ipairs({ 'Export the blank table', 'Export the solution' }) do
    view.will_pick('latex')
    view.follow(button)
    t.shown('\\begin{tabular}')
    exports[index] = t.text()
    t.press('q')
    vim.api.nvim_set_current_win(split)
  end
  assert(not exports[1]:find('%f[%a]S%f[%A]'), exports[1])
  assert(exports[2]:find('%f[%a]S%f[%A]'), exports[2])
end)

t.test('a round of practice with FIRST and FOLLOW hides the sets and the parsing table', function()
  start(AB, 'tables')
  view.lacks('{a}')
  view.lacks('Parsing table')
  fill('\nS ', 'a')
  view.shows('✓ a')
  fill('\nS ', 'b')
  t.contains(view.shows('✗ b'), 'Show the answer')
  view.follow('Show the answer')
  view.shows('= $')
  fill('Nullable variables', '-')
  view.shows('Nullable variables: ✓ ∅')
end)
