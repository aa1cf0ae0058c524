-- The tab about one string.

local cyk_table = require('cfg_lsp.view.tabs.cyk_table')
local links = require('cfg_lsp.view.links')
local practice = require('cfg_lsp.view.practice')
local text = require('cfg_lsp.view.text')
local tree = require('cfg_lsp.view.tree')
local triangle = require('cfg_lsp.view.triangle')
local wording = require('cfg_lsp.wording')

local M = {}

--- The tokens, with the one marked at which the string fails.
---@param tokens string[]
---@param position integer from 0
---@return cfg_lsp.Text
local function failure(tokens, position)
  local shown = vim.tbl_map(links.spelt, tokens) ---@type cfg_lsp.Text[]
  shown[position + 1] = text.marked(tokens[position + 1] or '…')
  return text.join(shown, ' ')
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param parse cfg_lsp.Parse
local function verdict(out, model, parse)
  out:paragraph(text.styled(wording.verdict(parse), parse.accepted and 'Good' or 'Bad'))
  out:paragraph(parse.probabilityNote)
  local why = parse.why
  out:paragraph(why and why.message)
  if why and why.position then
    out:paragraph(failure(parse.tokens, why.position), 'It fails here:   ')
  end
  if why and why.nearestText then
    out:paragraph(links.string(model, why.nearestText), 'Parse instead:   ')
  end
  for _, sentence in ipairs(parse.skipped) do
    out:paragraph(text.styled(sentence, 'Faint'))
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param parse cfg_lsp.Parse
---@param shown cfg_lsp.Tree
local function parse_tree(out, model, parse, shown)
  local index, argument = shown.index, { text = parse.input, what = 'tree', tree = shown.index }
  local back = index > 0 and model:chooser({ tree = index - 1 })
  local forward = shown.hasNext and model:chooser({ tree = index + 1 })
  out:section(wording.tree_title(parse), nil, 'Parse tree')
  out:controls({
    (back or forward) and links.stepper('tree', back, forward),
    links.export(model, 'Export the tree', 'cfg.export', argument, { 'dot', 'svg', 'brackets' }),
  })
  out:drawing(tree.draw({ shown }, out.width)[1])
end

--- The nodes of the variables, in the order in which a derivation replaces them.
---@param nodes cfg_lsp.TreeNode[] those of a tree, in preorder
---@param rightmost boolean
---@return cfg_lsp.TreeNode[]
local function replaced_nodes(nodes, rightmost)
  local children = {} ---@type integer[][]
  for index, node in ipairs(nodes) do
    children[index] = {}
    if node.parent and node.kind == 'variable' then
      table.insert(children[node.parent + 1], index)
    end
  end
  local order, stack = {}, { #nodes > 0 and 1 or nil }
  while #stack > 0 do
    local index = table.remove(stack) --[[@as integer]]
    table.insert(order, nodes[index])
    vim.list_extend(stack, rightmost and children[index] or vim.fn.reverse(children[index]))
  end
  return order
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param parse cfg_lsp.Parse
---@param rightmost boolean what `parse` was asked for
local function derivation(out, model, parse, rightmost)
  local forms = assert(parse.derivation)
  out:section('Derivation')
  out:controls({
    links.option('leftmost', not model.choices.rightmost, model:chooser({ rightmost = false })),
    links.option('rightmost', model.choices.rightmost, model:chooser({ rightmost = true })),
    text.styled('Enter on a step goes to its rule.', 'Faint'),
  })
  local first, last = links.pager(out, model, { name = 'forms', noun = 'lines', count = #forms, size = 50 })
  local replaced = replaced_nodes(parse.tree and parse.tree.nodes or {}, rightmost)
  out:gap()
  for index = first, last do
    local node = replaced[math.max(1, index - 1)]
    local form = { text = wording.spell(forms[index]), code = true, place = node and node.place }
    out:paragraph(form, index == 1 and '  ' or '⇒ ')
  end
end

---@param exercise cfg_lsp.Practice
---@param show cfg_lsp.ShowCell
---@return cfg_lsp.Text[]
local function blank_triangle(exercise, show)
  local cells = {}
  for _, cell in ipairs(exercise.cells) do
    cells[cell.key] = cell
  end
  return triangle.draw(exercise.tokens, function(span)
    return show(cells[practice.key_of(span)])
  end)
end

---@param model cfg_lsp.Model
---@param string string
---@return cfg_lsp.Piece
local function another_string(model, string)
  return links.button('Another string', not model.answers.obstacle and function()
    local seed = vim.fn.rand()
    model.answers.server:run('cfg.view', { ask = 'anotherString', text = string, seed = seed }, function(result)
      model:choose_string(result.string)
    end)
  end)
end

--- The answer for the chosen tree. After an edit that tree may be gone, and the first takes its place.
---@param model cfg_lsp.Model
---@param string string
---@return cfg_lsp.Answer
local function ask(model, string)
  local choices = model.choices
  local answer = model.answers:ask('parse', { text = string, tree = choices.tree, rightmost = choices.rightmost })
  if choices.tree > 0 and answer.state == 'current' and answer.result and not answer.result.tree then
    choices.tree = 0
    return ask(model, string)
  end
  return answer
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
function M.draw(out, model)
  local string, example = model:string()
  local is_practice = model.choices.practising.cyk
  local answer = example or string and not is_practice and ask(model, string) or nil
  out:section('String', answer)
  out:paragraph(links.string_field(model))
  if not string then
    out:result(assert(example))
    return
  end
  out:controls({ practice.switch(model, 'cyk'), another_string(model, string) })
  if not answer then
    return practice.draw(out, model, { exercise = 'cyk', text = string }, blank_triangle)
  end

  out:gap()
  local parse = out:result(answer) ---@type cfg_lsp.Parse?
  if not parse then
    return
  end
  verdict(out, model, parse)
  cyk_table.draw(out, model, parse)
  if parse.tree then
    parse_tree(out, model, parse, parse.tree)
  end
  if parse.derivation then
    derivation(out, model, parse, assert(answer.argument).rightmost)
  end
end

return M
