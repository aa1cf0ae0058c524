-- The two places for answers: a floating window to look at, and a split to keep. Neither wraps its lines, as that
-- garbles drawings, and `q` and `Esc` close both.

local events = require('cfg_lsp.events')

local M = {}

---@class cfg_lsp.Page
---@field lines string[]
---@field highlights? table<integer, string> a highlight group for some lines, which count from 1
---@field keys? table<string, function> what keys do while the page is shown

local namespace = vim.api.nvim_create_namespace('cfg_lsp.window')

---@type integer?
local float

---@param text string
---@return string[]
function M.lines(text)
  return vim.split((text:gsub('\r?\n$', '')), '\r?\n')
end

--- How wide a text may be and still fit in either window.
---@return integer
function M.columns()
  return math.max(20, vim.o.columns - 5)
end

--- Breaks a long line at spaces, with a hanging indent.
---@param line string
---@return string[]
function M.folded(line)
  local lines, width = { '' }, math.min(100, M.columns())
  for gap, word in line:gmatch('(%s*)(%S+)') do
    local last = lines[#lines] ---@type string
    if last == '' or vim.fn.strdisplaywidth(last .. gap .. word) <= width then
      lines[#lines] = last .. gap .. word
    else
      table.insert(lines, '  ' .. word)
    end
  end
  return lines
end

--- The lines of a report, folded except in paragraphs that hold a tree.
---@param report string
---@return string[]
function M.report_lines(report)
  local paragraphs = vim.tbl_map(function(paragraph)
    if paragraph:find('─') or paragraph:find('│') then
      return paragraph
    end
    return (paragraph:gsub('[^\n]+', function(line)
      return table.concat(M.folded(line), '\n')
    end))
  end, vim.split(report, '\n\n'))
  return M.lines(table.concat(paragraphs, '\n\n'))
end

function M.close()
  local window = float
  float = nil
  if window and vim.api.nvim_win_is_valid(window) then
    vim.api.nvim_win_close(window, true)
  end
end

---@param lines string[]
---@return integer
local function widest(lines)
  local width = 0
  for _, line in ipairs(lines) do
    width = math.max(width, vim.fn.strwidth(line))
  end
  return width
end

---@param lines string[]
---@return vim.api.keyset.win_config
local function centred(lines)
  local needed = widest(lines)
  local width = math.max(1, math.min(math.max(20, needed + 1), vim.o.columns - 4))
  local height = math.max(1, math.min(#lines, vim.o.lines - 5))
  local keys = needed > width and ' zL and zH scroll sideways, q closes ' or ' q closes '
  return {
    relative = 'editor',
    width = width,
    height = height,
    row = math.floor((vim.o.lines - height - 4) / 2),
    col = math.floor((vim.o.columns - width - 2) / 2),
    style = 'minimal',
    border = 'rounded',
    footer = vim.fn.has('nvim-0.10') == 1 and keys or nil,
  }
end

--- A buffer that shows `lines`, and goes when its window does.
---@param lines string[]
---@return integer bufnr
function M.answer_buffer(lines)
  local bufnr = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(bufnr, 0, -1, false, lines)
  vim.bo[bufnr].modifiable = false
  vim.bo[bufnr].bufhidden = 'wipe'
  return bufnr
end

--- Sets up the current window. The filetype comes first, as a user's settings for it may wrap lines or map keys.
---@param filetype string
---@param keys table<string, function>
function M.set_up(filetype, keys)
  vim.bo.filetype = filetype
  vim.cmd('setlocal nowrap')
  for key, action in pairs(keys) do
    vim.api.nvim_buf_set_keymap(0, 'n', key, '', { callback = action, noremap = true, nowait = true })
  end
end

--- Shows `page` in the floating window, in place of the last one. Leaving the window closes it.
---@param page cfg_lsp.Page
function M.show(page)
  M.close()
  local bufnr = M.answer_buffer(page.lines)
  for line, group in pairs(page.highlights or {}) do
    ---@cast line integer
    vim.api.nvim_buf_set_extmark(bufnr, namespace, line - 1, 0, { end_col = #page.lines[line], hl_group = group })
  end
  float = vim.api.nvim_open_win(bufnr, true, centred(page.lines))
  M.set_up('cfg_lsp_answer', vim.tbl_extend('keep', page.keys or {}, { q = M.close, ['<Esc>'] = M.close }))
  events.follow('window', bufnr, { 'WinLeave' }, M.close)
end

--- Opens `text` in a split as wide as the screen, to be read, yanked or written with `:w NAME`.
---@param text string
---@param format string one of the server's formats
function M.open(text, format)
  local filetypes =
    { latex = 'tex', bison = 'yacc', jflap = 'xml', pda = 'xml', nltk = 'text', moves = 'text', brackets = 'text' }
  local bufnr = M.answer_buffer(M.lines(text))
  vim.cmd((vim.o.splitbelow and 'botright' or 'topleft') .. ' split')
  vim.api.nvim_win_set_buf(0, bufnr)
  -- Unlike `:close`, this also works in the last window.
  local function close()
    vim.api.nvim_buf_delete(bufnr, { force = true })
  end
  M.set_up(filetypes[format] or format, { q = close, ['<Esc>'] = close })
  vim.cmd('setlocal nonumber norelativenumber signcolumn=no')
end

return M
