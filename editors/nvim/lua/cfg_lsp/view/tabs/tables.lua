-- The tab about LL and LR parsers.

local grid = require('cfg_lsp.view.grid')
local links = require('cfg_lsp.view.links')
local sets = require('cfg_lsp.view.tabs.sets')
local text = require('cfg_lsp.view.text')
local trace = require('cfg_lsp.view.tabs.trace')

local M = {}

local KINDS = {
  { kind = 'll1', name = 'LL(1)' },
  { kind = 'lr0', name = 'LR(0)' },
  { kind = 'slr1', name = 'SLR(1)' },
  { kind = 'lalr1', name = 'LALR(1)' },
  { kind = 'lr1', name = 'LR(1)' },
}

--- The cells of one row, by their column from 1.
---@param row cfg_lsp.TableRow
---@param first integer
---@param last integer
---@return table<integer, cfg_lsp.Text?>
local function cells_of(row, first, last)
  local cells = {}
  for _, cell in ipairs(row.cells) do
    if cell.column >= first - 1 and cell.column < last then
      cells[cell.column + 1] = cell.conflict and text.styled({ '!', cell.text }, 'Bad') or cell.text
    end
  end
  return cells
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param parsing cfg_lsp.ParsingTable
---@param step? cfg_lsp.TraceStep whose cell is marked
local function table_grid(out, model, parsing, step)
  local marked_row = step and step.row and step.row + 1
  local marked_column = step and step.column and step.column + 1
  local top, bottom =
    links.pager(out, model, { name = 'rows', noun = 'rows', count = #parsing.rows, size = 40, at = marked_row })
  local columns = { name = 'columns', noun = 'columns', count = #parsing.columns, size = 24, at = marked_column }
  local first, last = links.pager(out, model, columns)

  local rows = { vim.list_extend({ #parsing.states > 0 and 'State' or '' }, parsing.columns, first, last) }
  for index = top, bottom do
    local cells, row = cells_of(parsing.rows[index], first, last), { parsing.rows[index].label }
    for column = first, last do
      local cell = cells[column] or ' '
      table.insert(row, index == marked_row and column == marked_column and text.marked(cell) or cell)
    end
    table.insert(rows, row)
  end
  local divide = parsing.tokenColumns >= first and parsing.tokenColumns - first + 2 or nil
  out:drawing(grid.draw(rows, { divide = divide }))
  out:paragraph(text.styled({
    #parsing.conflicts > 0 and '! marks a conflict. ',
    marked_column ~= nil and '« » marks the cell that the step of the trace uses.',
  }, 'Faint'))
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param parsing cfg_lsp.ParsingTable
local function numbered_rules(out, model, parsing)
  if #parsing.rules > 0 then
    out:section('Rules')
  end
  for _, rule in ipairs(links.paged(out, model, 'rules', parsing.rules, 40)) do
    out:paragraph(rule, '  ')
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param parsing cfg_lsp.ParsingTable
local function conflicts(out, model, parsing)
  if #parsing.conflicts == 0 then
    return
  end
  out:section('Conflicts')
  out:paragraph(parsing.aboutConflicts)
  for _, conflict in ipairs(links.paged(out, model, 'conflicts', parsing.conflicts, 10)) do
    out:gap()
    out:paragraph(conflict.title, text.styled('! ', 'Bad'))
    for _, line in ipairs(conflict.lines) do
      out:paragraph(line, '    ')
    end
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param states cfg_lsp.State[]
local function item_sets(out, model, states)
  if #states == 0 then
    return
  end
  out:section('Item sets')
  local first, last = links.pager(out, model, { name = 'states', noun = 'states', count = #states, size = 20 })
  for index = first, last do
    local state = states[index]
    out:gap()
    out:line(text.styled(('State %d'):format(index - 1), 'Heading'))
    for _, item in ipairs(state.items) do
      out:paragraph({ text = item.text, code = true, place = item.place }, '  ')
    end
    if state.more > 0 then
      out:line(text.styled(('  and %d more'):format(state.more), 'Faint'))
    end
    local moves = vim.tbl_map(function(transition)
      return { text = ('on %s go to %d'):format(transition.symbol, transition.to), code = true, style = 'Faint' }
    end, state.transitions)
    out:paragraph(text.join(moves, ', '), #moves > 0 and '  ' or nil)
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
function M.draw(out, model)
  sets.draw(out, model)
  -- A parsing table would give FIRST and FOLLOW away.
  if model.choices.practising.sets then
    return
  end

  local kind = model.choices.kind
  local answer = model.answers:ask('table', { kind = kind })
  out:section('Parsing table', answer)
  out:controls(vim.tbl_map(function(choice)
    return links.option(choice.name, choice.kind == kind, model:chooser({ kind = choice.kind, step = 1, pages = {} }))
  end, KINDS))
  local formats = kind ~= 'll1' and { 'dot' } or nil
  out:controls({ links.export(model, 'Export the table', 'cfg.table', { kind = kind }, formats) })
  out:gap()
  local parsing = out:result(answer) ---@type cfg_lsp.ParsingTable?
  if not parsing then
    return
  end
  out:paragraph(text.styled(parsing.verdict, #parsing.conflicts == 0 and 'Good' or 'Warning'))
  out:paragraph(text.styled(parsing.legend, 'Faint'))

  local traced = trace.ask(model)
  -- One of the two answers may still be that for another kind of table.
  local is_matched = traced.result and assert(traced.argument).kind == assert(answer.argument).kind
  table_grid(out, model, parsing, is_matched and trace.current(model, traced.result) or nil)
  trace.draw(out, model, traced)
  numbered_rules(out, model, parsing)
  conflicts(out, model, parsing)
  item_sets(out, model, parsing.states)
end

return M
