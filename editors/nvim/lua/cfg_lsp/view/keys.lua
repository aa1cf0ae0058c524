-- What the keys do in the view.

local cursor = require('cfg_lsp.view.cursor')

local M = {}

--- The keys that a link may have.
local LINK_KEYS = { '1', '2', '3', '4', '<', '>', 's', 'p' }

--- The piece under the cursor if it is `wanted`, else the next such piece on the line, else the last.
---@param shown cfg_lsp.Builder
---@param wanted fun(piece: cfg_lsp.Piece): any
---@return cfg_lsp.Piece?
local function nearest(shown, wanted)
  local column, found = vim.fn.col('.') - 1, nil
  cursor.find(shown.lines[vim.fn.line('.')] or {}, function(piece, _, to)
    found = wanted(piece) and piece or found
    return found == piece and to > column or nil
  end)
  return found
end

--- Where the links of a line begin, other than those that lead to the file.
---@param line cfg_lsp.Line
---@return integer[]
local function control_columns(line)
  local columns, last = {}, nil
  cursor.find(line, function(piece, from)
    if piece.action and piece.action ~= last and piece.text:find('%S') then
      table.insert(columns, from)
      last = piece.action
    elseif not piece.action then
      last = nil
    end
  end)
  return columns
end

---@param shown cfg_lsp.Builder
---@param direction 1|-1
local function move_to_control(shown, direction)
  local row, column = vim.fn.line('.'), vim.fn.col('.') - 1
  for distance = 0, #shown.lines do
    local other = (row - 1 + direction * distance) % #shown.lines + 1
    local columns = vim.tbl_filter(function(start)
      return distance > 0 or (start - column) * direction > 0
    end, control_columns(shown.lines[other]))
    if #columns > 0 then
      return vim.api.nvim_win_set_cursor(0, { other, columns[direction > 0 and 1 or #columns] })
    end
  end
end

---@param shown cfg_lsp.Builder
---@param key string
local function run_link_with(shown, key)
  for _, line in ipairs(shown.lines) do
    for _, piece in ipairs(line) do
      if piece.key == key and piece.action then
        return piece.action()
      end
    end
  end
end

---@param go_to fun(place: cfg_lsp.Place)
---@return table<string, fun(shown: cfg_lsp.Builder)>
function M.actions(go_to)
  local actions = {} ---@type table<string, fun(shown: cfg_lsp.Builder)>
  actions['<CR>'] = function(shown)
    local link = nearest(shown, function(piece)
      return piece.action or piece.place
    end)
    if link and link.action then
      link.action()
    elseif link and link.place then
      go_to(link.place)
    end
  end
  actions.K = function(shown)
    local cell = nearest(shown, function(piece)
      return piece.explain
    end)
    if cell and cell.explain then
      cell.explain()
    end
  end
  actions['<Tab>'] = function(shown)
    move_to_control(shown, 1)
  end
  actions['<S-Tab>'] = function(shown)
    move_to_control(shown, -1)
  end
  for _, key in ipairs(LINK_KEYS) do
    actions[key] = function(shown)
      run_link_with(shown, key)
    end
  end
  return actions
end

return M
