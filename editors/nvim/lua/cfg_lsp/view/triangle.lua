-- Draws a CYK table as the server's exports do: the tokens at the bottom, and above them a row for each length.

local grid = require('cfg_lsp.view.grid')
local text = require('cfg_lsp.view.text')

local M = {}

--- The line above the row with `cells` cells, or below the bottom row if that is one more than there are tokens.
---@param widths integer[]
---@param cells integer
---@return string
local function border(widths, cells)
  local strokes = {}
  for column = 1, math.min(cells, #widths) do
    strokes[column] = ('─'):rep(widths[column] + 2)
  end
  if cells > #widths then
    return '└' .. table.concat(strokes, '┴') .. '┘'
  end
  return (cells == 1 and '┌' or '├') .. table.concat(strokes, '┼') .. '┐'
end

---@param tokens string[]
---@param cell fun(span: cfg_lsp.Span): cfg_lsp.Text, table? its text, and fields for the spaces around that
---@return cfg_lsp.Text[]
function M.draw(tokens, cell)
  local rows = {} ---@type cfg_lsp.Text[][]
  local paddings = {} ---@type table<integer, table?>[]
  for row = 1, #tokens do
    rows[row], paddings[row] = {}, {}
    for column = 1, row do
      rows[row][column], paddings[row][column] = cell({ start = column - 1, length = #tokens - row + 1 })
    end
  end
  local widths = grid.column_widths(vim.list_extend({ tokens }, rows))
  local margin = #tostring(#tokens) + 1
  local indent, bar = (' '):rep(margin), text.styled('│', 'Faint')

  local lines = {}
  for row, cells in ipairs(rows) do
    local line = { text.styled(text.padded(tostring(#tokens - row + 1), margin), 'Faint'), bar }
    for column, content in ipairs(cells) do
      local fields, rest = paddings[row][column] or {}, (' '):rep(widths[column] - text.width(content) + 1)
      table.insert(line, { text.with(' ', fields), content, text.with(rest, fields), bar })
    end
    vim.list_extend(lines, { text.styled(indent .. border(widths, row), 'Faint'), line })
  end
  local below = { indent }
  for column, token in ipairs(tokens) do
    table.insert(below, { '  ', text.padded({ text = token, code = true }, widths[column] + 1) })
  end
  return vim.list_extend(lines, { text.styled(indent .. border(widths, #tokens + 1), 'Faint'), below })
end

return M
