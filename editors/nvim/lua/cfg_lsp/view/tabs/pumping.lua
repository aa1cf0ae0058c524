-- The section of the overview that shows the string u vⁱ x yⁱ z of the pumping lemma, and its tree.

local grid = require('cfg_lsp.view.grid')
local links = require('cfg_lsp.view.links')
local text = require('cfg_lsp.view.text')
local tree = require('cfg_lsp.view.tree')

local M = {}

---@type {name: string, style?: string, is_repeated?: boolean}[]
local PARTS = {
  { name = 'u' },
  { name = 'v', style = 'Pumped', is_repeated = true },
  { name = 'x', style = 'Core' },
  { name = 'y', style = 'Pumped', is_repeated = true },
  { name = 'z' },
}

local SUPERSCRIPTS = { '⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹' }

--- Which of the five parts holds the token at `position`.
---@param pumped cfg_lsp.Pumped
---@param position integer from 0
---@return integer
local function part_at(pumped, position)
  for index, length in ipairs(pumped.lengths) do
    position = position - length
    if position < 0 then
      return index
    end
  end
  return #PARTS
end

--- The five parts of the string, below their names.
---@param pumped cfg_lsp.Pumped
---@param i integer
---@return cfg_lsp.Text[][]
local function parts_table(pumped, i)
  local tokens = { {}, {}, {}, {}, {} } ---@type string[][]
  local names, parts = {}, {}
  for _, node in ipairs(pumped.tree.nodes) do
    if node.kind == 'terminal' then
      table.insert(tokens[part_at(pumped, node.start)], node.label)
    end
  end
  local power = tostring(i):gsub('%d', function(digit)
    return SUPERSCRIPTS[digit:byte() - ('0'):byte() + 1]
  end)
  for index, part in ipairs(PARTS) do
    names[index] = part.name .. (part.is_repeated and power or '')
    parts[index] = text.styled(links.spelt(table.concat(tokens[index], ' ')), part.style)
  end
  return { names, parts }
end

---@param pumped cfg_lsp.Pumped
---@return cfg_lsp.Decorate
local function decorator(pumped)
  return function(label, node, index)
    if node.kind == 'terminal' then
      local part = PARTS[part_at(pumped, node.start)]
      return text.styled(label, part.style), text.styled(part.name, part.style)
    end
    return vim.tbl_contains(pumped.repeated, index) and text.marked(label) or label
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
function M.draw(out, model)
  local result = out:answer('Pumping', model.answers:ask('pumping')) ---@type cfg_lsp.Pumping?
  if not result then
    return
  end
  out:paragraph(result.verdict)
  for _, derivation in ipairs(result.derivations) do
    out:paragraph(derivation, '  ')
  end
  local named = {}
  for index, part in ipairs(result.parts) do
    named[index] = { text = PARTS[index].name .. ' = ' .. links.spelt(part).text, code = true }
  end
  out:paragraph(text.join(named, '    '), #named > 0 and '  ' or nil)
  if #result.pumped == 0 then
    return
  end

  local i = math.min(model.choices.pump, #result.pumped - 1)
  local pumped = result.pumped[i + 1]
  out:gap()
  out:controls({
    links.button('< Smaller i', i > 0 and model:chooser({ pump = i - 1 }), '<'),
    links.button('Larger i >', i + 1 < #result.pumped and model:chooser({ pump = i + 1 }), '>'),
  })
  out:paragraph(links.string(model, pumped.string), ('i = %d: '):format(i))
  out:drawing(grid.draw(parts_table(pumped, i), { width = out.width }))
  out:drawing(tree.draw({ pumped.tree }, out.width, decorator(pumped))[1])
  out:paragraph(text.styled('« » marks the variable that repeats. Each letter names the part of a token.', 'Faint'))
end

return M
