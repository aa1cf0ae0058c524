-- Keeps the cursor on the same text, and that at the same height in the window, when the lines around it change.

local text = require('cfg_lsp.view.text')

local M = {}

---@class cfg_lsp.Anchor
---@field section string
---@field offset integer lines from the start of the section
---@field character integer from 0
---@field id? string that of the piece under the cursor
---@field into integer characters from the start of that piece
---@field view vim.fn.winsaveview.ret

--- Calls `visit` with each piece of a line and its bytes, from 0 and without `to`, until it returns a value.
---@generic T
---@param line cfg_lsp.Line
---@param visit fun(piece: cfg_lsp.Piece, from: integer, to: integer): T?
---@return T?
function M.find(line, visit)
  local from = 0
  for _, piece in ipairs(line) do
    local found = visit(piece, from, from + #piece.text)
    if found then
      return found
    end
    from = from + #piece.text
  end
end

--- The character, from 0, at which the first piece with `id` begins.
---@param line cfg_lsp.Line
---@param id? string
---@return integer?
local function start_of(line, id)
  return M.find(line, function(piece, from)
    return id and piece.id == id and vim.fn.strchars(text.plain(line):sub(1, from), true) or nil
  end)
end

--- Where the cursor of the current window stands in `shown`.
---@param shown cfg_lsp.Builder
---@return cfg_lsp.Anchor
function M.save(shown)
  local view = vim.fn.winsaveview()
  local line, section = shown.lines[view.lnum] or {}, shown.sections[1]
  for _, other in ipairs(shown.sections) do
    section = other.line <= view.lnum and other or section
  end
  local id = M.find(line, function(piece, from, to)
    return from <= view.col and view.col < to and piece.id or nil
  end)
  local character = vim.fn.strchars(text.plain(line):sub(1, view.col), true)
  local into = character - (start_of(line, id) or 0)
  local offset = vim.fn.line('.') - section.line
  return { section = section.name, offset = offset, character = character, id = id, into = into, view = view }
end

--- The first and the last line of a section, or nil if it is gone.
---@param shown cfg_lsp.Builder
---@param name string
---@return integer? first
---@return integer last
local function lines_of(shown, name)
  for index, section in ipairs(shown.sections) do
    if section.name == name then
      local following = shown.sections[index + 1]
      return section.line, (following and following.line - 1 or #shown.lines) --[[@as integer]]
    end
  end
  return nil, #shown.lines
end

--- The line from 1 and the character from 0 that `anchor` stands for in `shown`.
---@param shown cfg_lsp.Builder
---@param anchor cfg_lsp.Anchor
---@return integer line
---@return integer character
local function locate(shown, anchor)
  local first, last = lines_of(shown, anchor.section)
  local expected = math.min(first and first + anchor.offset or anchor.view.lnum, last)
  for distance = 0, first and anchor.id and last - first or -1 do
    for _, row in ipairs({ expected - distance, expected + distance }) do
      local line = row >= first and row <= last and shown.lines[row] or {}
      local start = start_of(line, anchor.id)
      if start then
        local pieces = vim.tbl_filter(function(piece)
          return piece.id == anchor.id
        end, line)
        return row, start + math.min(anchor.into, vim.fn.strchars(text.plain(pieces), true) - 1)
      end
    end
  end
  return expected, anchor.character
end

--- Puts the cursor of the current window back.
---@param shown cfg_lsp.Builder
---@param anchor cfg_lsp.Anchor
function M.restore(shown, anchor)
  local row, character = locate(shown, anchor)
  local line, view = text.plain(shown.lines[row]), anchor.view
  local byte = vim.fn.byteidx(line, character)
  vim.fn.winrestview({
    lnum = row,
    col = byte < 0 and #line or byte,
    curswant = character == anchor.character and view.curswant or vim.api.nvim_strwidth(line:sub(1, byte)),
    -- A window that shows the tabs goes on showing them.
    topline = view.topline == 1 and 1 or math.max(1, view.topline + row - view.lnum) --[[@as integer]],
    leftcol = view.leftcol,
  })
end

return M
