-- The two places for answers: a floating window to look at, and a new buffer to keep.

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

--- Breaks a long line at spaces, with a hanging indent. The window itself does not wrap, as that garbles drawings.
---@param line string
---@return string[]
function M.folded(line)
  local lines, width = { '' }, math.min(100, vim.o.columns - 6)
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
---@return vim.api.keyset.win_config
local function centred(lines)
  local width = 20
  for _, line in ipairs(lines) do
    width = math.max(width, vim.fn.strdisplaywidth(line) + 1)
  end
  width = math.max(1, math.min(width, vim.o.columns - 4))
  local height = math.max(1, math.min(#lines, vim.o.lines - 5))
  return {
    relative = 'editor',
    width = width,
    height = height,
    row = math.floor((vim.o.lines - height - 4) / 2),
    col = math.floor((vim.o.columns - width - 2) / 2),
    style = 'minimal',
    border = 'rounded',
  }
end

--- Shows `page` in the floating window, in place of the last one. Leaving the window closes it.
---@param page cfg_lsp.Page
function M.show(page)
  M.close()
  local bufnr = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(bufnr, 0, -1, false, page.lines)
  vim.bo[bufnr].modifiable = false
  vim.bo[bufnr].bufhidden = 'wipe'
  for line, group in pairs(page.highlights or {}) do
    ---@cast line integer
    vim.api.nvim_buf_set_extmark(bufnr, namespace, line - 1, 0, { end_col = #page.lines[line], hl_group = group })
  end
  for key, action in pairs(vim.tbl_extend('keep', page.keys or {}, { q = M.close, ['<Esc>'] = M.close })) do
    vim.keymap.set('n', key, action, { buffer = bufnr, nowait = true })
  end
  float = vim.api.nvim_open_win(bufnr, true, centred(page.lines))
  vim.cmd('setlocal nowrap')
  vim.bo[bufnr].filetype = 'cfg_lsp_answer'
  vim.api.nvim_create_autocmd('WinLeave', { buffer = bufnr, once = true, callback = M.close })
end

--- Opens `text` in a split, to be read, yanked or written with `:w NAME`.
---@param text string
---@param format string one of the server's formats
function M.open(text, format)
  local filetypes = { latex = 'tex' }
  vim.cmd('new')
  vim.cmd('setlocal buftype=nofile bufhidden=wipe noswapfile')
  vim.api.nvim_buf_set_lines(0, 0, -1, false, M.lines(text))
  vim.bo.filetype = filetypes[format] or format
end

return M
