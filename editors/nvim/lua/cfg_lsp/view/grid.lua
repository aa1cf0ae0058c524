-- Draws rows of text in aligned columns.

local text = require('cfg_lsp.view.text')

local M = {}

---@param rows cfg_lsp.Text[][]
---@return integer[]
function M.column_widths(rows)
  local widths = {}
  for _, row in ipairs(rows) do
    for column, cell in ipairs(row) do
      widths[column] = math.max(widths[column] or 0, text.width(cell))
    end
  end
  return widths
end

--- Narrows the widest columns until all fit into `room`, or are too narrow to wrap text in.
---@param widths integer[]
---@param room integer
local function narrow(widths, room)
  local function total(limit)
    local sum = 0
    for _, width in ipairs(widths) do
      sum = sum + math.min(width, limit)
    end
    return sum
  end
  local limit = room
  while limit > 12 and total(limit) > room do
    limit = limit - 1
  end
  for column, width in ipairs(widths) do
    widths[column] = math.min(width, limit)
  end
end

--- The lines of one row, whose cells are wrapped to `widths`.
---@param row cfg_lsp.Text[]
---@param widths integer[]
---@return cfg_lsp.Text[][]
local function wrapped(row, widths)
  local lines = {} ---@type cfg_lsp.Text[][]
  for column, cell in ipairs(row) do
    for index, line in ipairs(text.wrap(cell, widths[column])) do
      lines[index] = lines[index] or vim.fn['repeat']({ '' }, #row)
      lines[index][column] = line
    end
  end
  return lines
end

--- A table whose first row holds the headings.
---@param rows cfg_lsp.Text[][]
---@param options {width?: integer, divide?: integer} cells wrap to fit `width`; a double line follows column `divide`
---@return cfg_lsp.Text[]
function M.draw(rows, options)
  local widths = M.column_widths(rows)
  if options.width then
    narrow(widths, options.width - 3 * (#widths - 1))
    local all = {}
    for _, row in ipairs(rows) do
      vim.list_extend(all, wrapped(row, widths))
    end
    rows, widths = all, M.column_widths(all)
  end
  local lines, rule = {}, {}
  for index, row in ipairs(rows) do
    local line = {}
    for column, cell in ipairs(row) do
      local bar = { text = column == options.divide and ' ║ ' or ' │ ', style = 'Faint' }
      line[column] = column < #row and { text.padded(cell, widths[column]), bar } or cell
    end
    lines[index] = line
  end
  for column, width in ipairs(widths) do
    rule[column] = ('─'):rep(width) .. (column == #widths and '' or column == options.divide and '─╫─' or '─┼─')
  end
  table.insert(lines, 2, text.styled(table.concat(rule), 'Faint'))
  return lines
end

--- Two drawings, the second to the right of the first.
---@param left cfg_lsp.Text[]
---@param right cfg_lsp.Text[]
---@param gap integer
---@return cfg_lsp.Text[]
function M.beside(left, right, gap)
  local lines, width = {}, text.widest(left) + gap
  for index = 1, math.max(#left, #right) do
    lines[index] = right[index] and { text.padded(left[index] or '', width), right[index] } or left[index]
  end
  return lines
end

return M
