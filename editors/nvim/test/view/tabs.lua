-- What each tab of the view shows, and what its links do.

local t = require('test.harness')
local view = require('test.view.driver')

local SUMS = { 'E -> E+E | a', '# accept: a+a+a', '# reject: a+a' }
local ANBN = { 'S -> aSb | ε', '# accept: aabb' }

t.test('the overview has facts and tests, and Enter on a string parses it', function()
  view.open(SUMS, 'overview')
  t.contains(view.shows('2 rules, 1 variable'), 'line 3  ✗ TEST FAILS: accepted  a+a')
  view.follow('More strings')
  view.shows('The first 24 strings')
  view.follow('a+a', 'Shortest strings')
  t.contains(view.shows('✓ Derivable (1 parse tree): a + a\n'), '«2 Parse»')
end)

t.test('the overview draws two trees side by side, and marks where they part', function()
  view.open({ 'S -> A | B', 'A -> a', 'B -> a' }, 'overview')
  t.contains(view.shows('Ambiguous'), '\n«S»      «S»\n │        │\n A        B\n')
  view.follow('B\n', '«S»')
  t.equal(vim.api.nvim_get_current_line(), 'B -> a')
end)

t.test('the overview pumps a string, with its parts marked in the string and the tree', function()
  view.open({ 'S -> cTd', 'T -> aTb | m' }, 'overview')
  view.shows('i = 1: cambd')
  t.press('>')
  local text = view.shows('i = 2: caambbd')
  t.contains(text, 'u │ v²  │ x │ y²  │ z')
  t.contains(text, 'c │ a a │ m │ b b │ d')
  assert(text:find('«T».*\nu +v +v +x +y +y +z\n'), text)
  t.press('<<<')
  view.shows('i = 0: cmd')
end)

t.test('the overview compares as the file says, and with a described language', function()
  t.edit(t.root .. '/examples/palindromes-attempt.cfg')
  vim.cmd('LspCfgView')
  view.shows('palindromes.cfg derives "abba"')
  view.will_type('{ a^n b^n | n >= 0 }')
  view.follow('Compare with a language')
  view.shows('With { a^n b^n | n >= 0 }')
end)

t.test('the parse tab steps through the trees, and turns to the rightmost derivation', function()
  view.open(SUMS, 'parse')
  t.contains(view.shows('✓ Derivable (2 parse trees): a + a + a'), '3 │ E │ ∅ │ E │')
  local first = view.shows('Parse tree 1 of 2'):match('Export the tree.*')
  t.press('>')
  assert(view.shows('Parse tree 2 of 2'):match('Export the tree.*') ~= first)
  view.parse('a+a')
  view.shows('⇒ E + E\n⇒ a + E\n')
  view.follow('rightmost')
  view.shows('⇒ E + E\n⇒ E + a\n')
end)

t.test('the first tree takes the place of one that an edit removed', function()
  local grammar = view.open(SUMS, 'parse')
  view.follow('Next tree')
  view.shows('Parse tree 2 of 2')
  vim.api.nvim_buf_set_lines(grammar, 0, 1, false, { 'E -> E+a | a' })
  t.contains(view.shows('(1 parse tree)'), '\nParse tree ─')
end)

t.test('a step of a derivation leads to its rule', function()
  view.open({ 'S -> AB', 'A -> a', 'B -> b' }, 'parse')
  view.follow('rightmost')
  view.follow('⇒ A b')
  t.equal(vim.api.nvim_get_current_line(), 'B -> b')
end)

t.test('a rejected string shows where it fails, and the nearest is one Enter away', function()
  view.open(ANBN, 'parse')
  view.parse('aba')
  t.contains(view.shows('✗ Not derivable: a b a'), 'a b «a»')
  view.follow('Parse instead')
  view.shows('✓ Derivable (1 parse tree): a b\n')
end)

t.test('the parse tab gives probabilities, and a doubt once', function()
  view.open({ "S -> 'a' [0.25] | A [0.75]", "A -> 'a' [1.0]" }, 'parse')
  view.shows('The most probable tree has probability 0.75')
  t.press('q')
  view.open({ 'S -> aSb | e' }, 'parse')
  t.equal(select(2, view.shows('✓ Derivable'):gsub('depends on how line 1', '')), 1)
end)

t.test('a cell of the CYK table is explained', function()
  view.open(SUMS, 'parse')
  view.point('E', '5 │')
  t.press('K')
  local text = view.shows('E derives a + a + a')
  t.contains(text, '5 │ «E» │')
  t.contains(text, 'a + a │ + │ a')
end)

t.test('a tree that is too wide becomes an outline', function()
  vim.o.columns = 40
  view.open(ANBN, 'parse')
  view.parse(('a'):rep(10) .. ('b'):rep(10))
  view.shows('\nS\n├ a\n├ S\n│ ├ a\n')
end)

t.test('the conversion is stepped through, and applied up to a stage', function()
  local grammar = view.open(ANBN, 'convert')
  view.shows('▶ 0. The given grammar')
  t.press('>>')
  local text = view.shows('Stage 2 of 5: Remove all ε-rules')
  t.contains(text, 'Nullable variables')
  assert(text:find('\n%- S +→ ε\n%+ S +→ ab'), text)
  t.press('<')
  view.follow('Apply up to this stage')
  view.shows('▶ 0. The given grammar\n  1. Add a new start  no change')
  t.contains(t.text(grammar), 'S_0 -> S')
  t.contains(t.text(grammar), 'aSb | ε')
end)

t.test('another book is written into the file with the conversion', function()
  local grammar = view.open(SUMS, 'convert')
  view.follow('linz')
  view.shows('(•) linz')
  view.follow('Apply all stages')
  t.wait_for('the setting', function()
    return t.text(grammar):find('# cfg: cnf=linz', 1, true)
  end)
  t.contains(t.text(grammar), 'D_1 -> B_+ E')
end)

t.test('the conversion to Greibach normal form is copied as LaTeX', function()
  view.open(SUMS, 'convert')
  view.follow('Greibach')
  assert(not view.shows('Order the variables'):find('Book:'), 'Greibach normal form has no choice of book')
  -- The clipboard of whoever runs the tests stays as it is.
  vim.g.clipboard = { copy = { ['+'] = 'true', ['*'] = 'true' }, paste = { ['+'] = 'true', ['*'] = 'true' } }
  view.follow('Copy as LaTeX')
  t.notified('The LaTeX is')
  t.contains(vim.fn.getreg('"') --[[@as string]], 'Greibach')
end)

t.test('the tables tab has the sets, and marks conflicts with a sign', function()
  view.open(SUMS, 'tables')
  t.contains(view.shows('not LL(1)'), 'E        │ no       │ {a}   │ {+, $}')
  for _, kind in ipairs({ 'LR(0)', 'SLR(1)', 'LALR(1)', 'LR(1)' }) do
    view.follow(') ' .. kind)
    local text = view.shows('not ' .. kind)
    assert(text:find('!s%d/r1'), text)
    t.contains(text, 'State 0\n')
  end
  view.follow('(2) E → a')
  t.equal(view.at_cursor(), 'a')
end)

t.test('each step of a trace marks its cell of the table', function()
  view.open(ANBN, 'tables')
  t.contains(view.shows('Step 1 of'), 'S │ «1» │ 2 │ 2')
  view.parse('""')
  view.shows('S │ 1 │ 2 │ «2»')
  view.parse('ab')
  view.shows('S │ «1» │ 2 │ 2')
  t.press('>>')
  t.contains(view.shows('▶ 3'), 'S │ 1 │ «2» │ 2')
end)

t.test('a long list is shown a page at a time', function()
  local rules = {}
  for index = 1, 30 do
    rules[index] = ("V%d -> 'a' V%d | 'b'"):format(index, index % 30 + 1)
  end
  view.open(rules, 'tables')
  assert(not view.shows('Page 1 of 2, with 30 variables'):find('V21 +│ no'))
  view.follow('Later variables')
  assert(view.shows('Page 2 of 2, with 30 variables'):find('V21 +│ no'))
end)

t.test('the prose and the controls of every tab fit 80 columns', function()
  vim.o.columns = 80
  t.edit(t.root .. '/examples/english.cfg')
  for _, tab in ipairs({ 'overview', 'parse', 'convert', 'tables' }) do
    vim.cmd('LspCfgView ' .. tab)
    for _, line in ipairs(vim.split(view.shows('─'), '\n')) do
      assert(vim.fn.strwidth(line) <= 80, line)
    end
    t.press('q')
  end
end)

t.test('every tab stays short with the 5,000 rules of ATIS', function()
  local atis = t.root .. '/../shared/corpus/nltk/atis.cfg'
  if vim.fn.filereadable(atis) == 0 then
    t.skip('../shared/corpus is absent')
  end
  t.edit(atis)
  vim.cmd('LspCfgView')
  for number, part in ipairs({ '5517 rules', '✓ Derivable', 'Later heads', 'Later variables' }) do
    t.press(tostring(number))
    view.shows(part)
    assert(vim.fn.line('$') < 300, view.text())
  end
end)
