-- The section of the Tables tab that shows the nullable variables, FIRST and FOLLOW, or lets the student find them.

local grid = require('cfg_lsp.view.grid')
local links = require('cfg_lsp.view.links')
local practice = require('cfg_lsp.view.practice')
local text = require('cfg_lsp.view.text')

local M = {}

local TITLE = 'Nullable, FIRST and FOLLOW'
local ROWS_ON_A_PAGE = 20

--- Fewer rows are shown at a time if their sets take many lines, so that the parsing table is not far below.
---@param rows cfg_lsp.SetsRow[]
---@return integer
local function page_size(rows)
  for _, row in ipairs(rows) do
    if text.width({ row.first, row.follow }) > 400 then
      return 3
    end
  end
  return ROWS_ON_A_PAGE
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@return cfg_lsp.PracticeLayout
local function blank_table(out, model)
  return function(exercise, show)
    local lines, variables, cells = {}, {}, {}
    for _, cell in ipairs(exercise.cells) do
      cells[cell.key] = cell
      variables[#variables + 1] = cell.key:match('^first:(.*)$')
    end
    local function shown(key)
      return cells[key] and show(cells[key]) or ''
    end
    if cells.nullable then
      lines = vim.list_extend(text.wrap({ cells.nullable.label, ': ', shown('nullable') }, out.width), { '' })
    end
    local rows = { { 'Variable', 'FIRST', 'FOLLOW' } }
    for _, name in ipairs(links.paged(out, model, 'variables', variables, ROWS_ON_A_PAGE)) do
      table.insert(rows, { links.spelt(name), shown('first:' .. name), shown('follow:' .. name) })
    end
    return vim.list_extend(lines, grid.draw(rows, { width = out.width }))
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
function M.draw(out, model)
  local answer = not model.choices.practising.sets and model.answers:ask('sets') or nil
  out:section(TITLE, answer)
  out:controls({ practice.switch(model, 'sets') })
  if not answer then
    return practice.draw(out, model, { exercise = 'sets' }, blank_table(out, model))
  end
  local sets = out:result(answer) ---@type {rows: cfg_lsp.SetsRow[], note: string}?
  if not sets then
    return
  end
  local rows = { { 'Variable', 'Nullable', 'FIRST', 'FOLLOW' } }
  for _, row in ipairs(links.paged(out, model, 'variables', sets.rows, page_size(sets.rows))) do
    table.insert(rows, { row.variable, row.nullable and 'yes' or 'no', row.first, row.follow })
  end
  out:drawing(grid.draw(rows, { width = out.width }))
  out:paragraph(text.styled(sets.note, 'Faint'))
end

return M
