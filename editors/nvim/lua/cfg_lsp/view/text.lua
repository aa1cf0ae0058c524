-- Text in pieces, each of which may have a style and be a link. Widths are in screen columns.

local M = {}

--- The server's pieces have `text`, `code` and `place`.
---@class cfg_lsp.Piece
---@field text string
---@field code? boolean it is a symbol, a rule or a string, and is kept on one line if it fits
---@field place? cfg_lsp.Place where Enter leads in the file
---@field action? fun() what Enter does instead
---@field explain? fun() what `K` does
---@field key? string a key that runs `action` from anywhere in the tab
---@field id? string keeps the cursor on this piece when the text around it changes
---@field style? string the name of a highlight group, after `CfgView`

---@alias cfg_lsp.Line cfg_lsp.Piece[]

--- A string, a piece, or a list of these to any depth. A list may hold `false` for a part that is left out.
---@alias cfg_lsp.Text string|table|false

--- Spells control characters as Vim does, such as `^J`, so that none can break a line.
---@param text string
---@return string
function M.printable(text)
  return (text:gsub('%c', function(character)
    return '^' .. string.char((character:byte() + 64) % 128)
  end))
end

--- The server's error messages have no capital letter and no full stop. This adds them.
---@param message string
---@return string
function M.sentence(message)
  local capitalised = message:find('^%l+ ') and message:gsub('^.', string.upper) or message
  return (capitalised:gsub('[^.?!]$', '%0.'))
end

---@param piece cfg_lsp.Piece
---@param text string
---@return cfg_lsp.Piece
local function with_text(piece, text)
  local copy = {} ---@type table<string, any>
  for field, value in pairs(piece) do
    copy[field] = value
  end
  copy.text = text
  return copy --[[@as cfg_lsp.Piece]]
end

---@param line cfg_lsp.Line
---@param text any
local function append(line, text)
  if type(text) == 'string' then
    append(line, { text = text })
  elseif text and text.text then
    if text.text ~= '' then
      table.insert(line, text.text:find('%c') and with_text(text, M.printable(text.text)) or text)
    end
  elseif text then
    for _, part in ipairs(text) do
      append(line, part)
    end
  end
end

--- The pieces of `text`, all printable and none empty.
---@param text cfg_lsp.Text
---@return cfg_lsp.Line
function M.line(text)
  local line = {}
  append(line, text)
  return line
end

---@param text cfg_lsp.Text
---@return string
function M.plain(text)
  local parts = {}
  for index, piece in ipairs(M.line(text)) do
    parts[index] = piece.text
  end
  return table.concat(parts)
end

---@param text cfg_lsp.Text
---@return integer
function M.width(text)
  return vim.api.nvim_strwidth(M.plain(text))
end

--- Sets `fields` on each piece of `text`.
---@param text cfg_lsp.Text
---@param fields table
---@return cfg_lsp.Line
function M.with(text, fields)
  return vim.tbl_map(function(piece)
    return vim.tbl_extend('force', piece, fields)
  end, M.line(text))
end

---@param text cfg_lsp.Text
---@param style? string
---@return cfg_lsp.Line
function M.styled(text, style)
  return M.with(text, { style = style })
end

--- Marks text in a way that needs no colour.
---@param text cfg_lsp.Text
---@return cfg_lsp.Line
function M.marked(text)
  return M.styled({ '«', text, '»' }, 'Marked')
end

---@param texts cfg_lsp.Text[]
---@param separator cfg_lsp.Text
---@return cfg_lsp.Line
function M.join(texts, separator)
  local line = {}
  for index, text in ipairs(texts) do
    append(line, { index > 1 and separator, text })
  end
  return line
end

---@param text cfg_lsp.Text
---@param width integer
---@return cfg_lsp.Line
function M.padded(text, width)
  return M.line({ text, (' '):rep(width - M.width(text)) })
end

---@param texts cfg_lsp.Text[]
---@return integer
function M.widest(texts)
  local width = 0
  for _, text in ipairs(texts) do
    width = math.max(width, M.width(text))
  end
  return width
end

--- The runs of pieces between which a line may break, each with the spaces that stand before it.
---@param text cfg_lsp.Text
---@param width integer
---@return {gap: cfg_lsp.Line, pieces: cfg_lsp.Line}[]
local function words(text, width)
  local word = { gap = {}, pieces = {} }
  local found = { word }
  for _, piece in ipairs(M.line(text)) do
    local is_whole = (piece.code or piece.action) and piece.text:find('^%S.*%S$') and M.width(piece) <= width
    for gap, letters in piece.text:gmatch(is_whole and '( *)(.+)' or '( *)([^ ]*)') do
      if gap ~= '' and #word.pieces > 0 then
        word = { gap = {}, pieces = {} }
        table.insert(found, word)
      end
      append(word.gap, with_text(piece, gap))
      append(word.pieces, with_text(piece, letters))
    end
  end
  return found
end

--- Breaks text at spaces. A word that is wider than `width` is not cut.
---@param text cfg_lsp.Text
---@param width integer
---@return cfg_lsp.Line[]
function M.wrap(text, width)
  if M.width(text) <= width then
    return { M.line(text) }
  end
  local lines, used = { {} }, 0
  for _, word in ipairs(words(text, width)) do
    local gap, length = M.width(word.gap), M.width(word.pieces)
    if used > 0 and length > 0 and used + gap + length > width then
      table.insert(lines, word.pieces)
      used = length
    else
      append(lines[#lines], { word.gap, word.pieces })
      used = used + gap + length
    end
  end
  return lines
end

return M
