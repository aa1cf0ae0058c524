-- The section of the Parse tab that shows the CYK table, and how one of its cells was filled.

local links = require('cfg_lsp.view.links')
local text = require('cfg_lsp.view.text')
local triangle = require('cfg_lsp.view.triangle')
local wording = require('cfg_lsp.wording')

local M = {}

local MAX_TOKENS = 40

--- A cell may be this wide even if the table then has to be scrolled.
local MIN_CELL_WIDTH = 12

---@param parse cfg_lsp.Parse
---@param span cfg_lsp.Span
---@return string
local function substring(parse, span)
  return wording.spell(vim.list_slice(parse.tokens, span.start + 1, span.start + span.length))
end

---@param parse cfg_lsp.Parse
---@param span cfg_lsp.Span
---@return cfg_lsp.Piece[]
local function variables_in(parse, span)
  return vim.tbl_map(function(name)
    return { text = name, code = true, place = parse.places[name] }
  end, assert(parse.table)[span.start + 1][span.length])
end

--- As many of a cell's variables as fit into `width`, and the number of the others.
---@param variables cfg_lsp.Piece[]
---@param width integer
---@param explain fun()
---@return cfg_lsp.Text
local function abridged(variables, width, explain)
  local used = -2
  for index, variable in ipairs(variables) do
    used = used + text.width(variable) + 2
    if used > width and #variables > 1 then
      local rest = { text = ('+%d'):format(#variables - index + 1), style = 'Button', action = explain }
      return { text.join(vim.list_slice(variables, 1, index - 1), ', '), index > 1 and ' ', rest }
    end
  end
  return #variables == 0 and text.styled('∅', 'Faint') or text.join(variables, ', ')
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param parse cfg_lsp.Parse
---@param span cfg_lsp.Span
local function explanation(out, model, parse, span)
  local answer = model.answers:ask('cell', { text = parse.input, start = span.start, length = span.length })
  local result = out:answer('The marked cell', answer) ---@type cfg_lsp.Explanation?
  local variables = variables_in(parse, span)
  local subject = #variables == 0 and 'No variable' or text.join(variables, ', ')
  out:paragraph({ subject, #variables > 1 and ' derive ' or ' derives ', links.spelt(substring(parse, span)) })
  for _, way in ipairs(links.paged(out, model, 'ways', result and result.ways or {}, 20)) do
    local parts = vim.tbl_map(function(part)
      return links.spelt(substring(parse, part))
    end, way.parts)
    local split = #parts > 1 and { '  with the split  ', text.join(parts, text.styled(' │ ', 'Faint')) }
    out:paragraph({ { text = way.rule, code = true, place = way.place }, split }, '  ')
  end
  out:paragraph(result and result.more and text.styled('There are more ways than these.', 'Faint'))
end

--- The button that asks which cell to explain.
---@param model cfg_lsp.Model
---@param parse cfg_lsp.Parse
---@return cfg_lsp.Piece
local function explain_button(model, parse)
  local spans = {}
  for length = #parse.tokens, 1, -1 do
    for start = 0, #parse.tokens - length do
      spans[#spans + 1] = #assert(parse.table)[start + 1][length] > 0 and { start = start, length = length } or nil
    end
  end
  local menu = links.menu('The cell for', spans, function(span)
    return ('%s (from token %d)'):format(substring(parse, span), span.start + 1)
  end, function(span)
    model:choose({ cell = span })
  end)
  return links.button('Explain a cell', #spans > 0 and menu)
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param parse cfg_lsp.Parse
function M.draw(out, model, parse)
  if not parse.table or #parse.tokens == 0 then
    return
  end
  out:section('CYK table')
  local export = links.export(model, 'Export the table', 'cfg.export', { text = parse.input, what = 'table' })
  if #parse.tokens > MAX_TOKENS then
    return out:controls({ ('A table for more than %d tokens is not drawn here.'):format(MAX_TOKENS), export })
  end
  out:controls({ explain_button(model, parse), export, text.styled('K on a cell explains it, too.', 'Faint') })

  local chosen = model.choices.cell
  local width = math.max(MIN_CELL_WIDTH, math.floor(out.width / #parse.tokens) - 4)
  out:drawing(triangle.draw(parse.tokens, function(span)
    local link = { explain = model:chooser({ cell = span }), id = ('cell %d %d'):format(span.start, span.length) }
    local content = abridged(variables_in(parse, span), width, link.explain)
    return text.with(vim.deep_equal(span, chosen) and text.marked(content) or content, link), link
  end))
  if chosen and chosen.start + chosen.length <= #parse.tokens then
    explanation(out, model, parse, chosen)
  end
end

return M
