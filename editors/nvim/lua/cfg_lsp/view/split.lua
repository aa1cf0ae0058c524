-- The view's window and buffer.

local Builder = require('cfg_lsp.view.builder')
local cursor = require('cfg_lsp.view.cursor')
local events = require('cfg_lsp.events')
local text = require('cfg_lsp.view.text')
local window = require('cfg_lsp.window')

---@class cfg_lsp.Split
---@field bufnr integer
---@field shown cfg_lsp.Builder
---@field private tab? string the one that is shown
---@field private anchors table<string, cfg_lsp.Anchor?> where the cursor was in each tab
local Split = {}
Split.__index = Split

local NAME = 'cfg-lsp://view'

--- From this width of the screen, the view stands beside the grammar and not below it.
local WIDE_SCREEN = 140

local HIGHLIGHTS = {
  Heading = 'Title',
  Faint = 'Comment',
  Code = 'Constant',
  Place = 'Identifier',
  String = 'Underlined',
  Button = 'Special',
  Chosen = 'Title',
  Marked = 'Search',
  Good = 'MoreMsg',
  Bad = 'DiagnosticError',
  Warning = 'DiagnosticWarn',
  Added = 'DiffAdd',
  Removed = 'DiffDelete',
  Pumped = 'DiffText',
  Core = 'DiffChange',
}

local namespace = vim.api.nvim_create_namespace('cfg_lsp.view')

---@param bufnr integer
local function open_window(bufnr)
  vim.cmd(vim.o.columns >= WIDE_SCREEN and 'botright vsplit' or 'botright split')
  vim.api.nvim_win_set_buf(0, bufnr)
  vim.cmd('setlocal nowrap nonumber norelativenumber nolist nospell nofoldenable')
  vim.cmd('setlocal signcolumn=no foldcolumn=0 colorcolumn=')
end

--- Opens the split, and enters it.
---@param actions table<string, fun(shown: cfg_lsp.Builder)> by key
---@param on_close fun()
---@return cfg_lsp.Split
function Split.open(actions, on_close)
  for style, group in pairs(HIGHLIGHTS) do
    vim.cmd(('highlight default link CfgView%s %s'):format(style, group))
  end
  -- `:edit` in the view, or `:mksession`, leaves an empty buffer with its name.
  if vim.fn.bufexists(NAME) == 1 then
    vim.api.nvim_buf_delete(vim.fn.bufnr(NAME), { force = true })
  end
  local bufnr = window.answer_buffer({})
  local self = setmetatable({ bufnr = bufnr, shown = Builder.new(0), anchors = {} }, Split)
  vim.api.nvim_buf_set_name(bufnr, NAME)
  vim.bo[bufnr].undolevels = -1
  open_window(bufnr)
  local keys = {
    q = function()
      vim.api.nvim_buf_delete(bufnr, { force = true })
    end,
  }
  for key, action in pairs(actions) do
    keys[key] = function()
      action(self.shown)
    end
  end
  window.set_up('cfg_lsp_view', keys)
  events.follow('view.split', bufnr, { 'BufUnload' }, on_close)
  return self
end

--- The view's window, if it is in the current tab page.
---@return integer?
function Split:window()
  local found = vim.fn.bufwinid(self.bufnr)
  return found ~= -1 and found or nil
end

--- Enters the split. If it is in another tab page, it moves to this one.
function Split:enter()
  local here = self:window()
  if here then
    return vim.api.nvim_set_current_win(here)
  end
  local elsewhere = vim.fn.win_findbuf(self.bufnr)
  open_window(self.bufnr)
  for _, other in ipairs(elsewhere) do
    vim.api.nvim_win_close(other, true)
  end
end

--- How wide a line may be, or nil while the split is not on the screen.
---@return integer?
function Split:width()
  local here = self:window()
  return here and vim.api.nvim_win_get_width(here) - 1
end

---@param bufnr integer
---@param lines cfg_lsp.Line[]
---@param dim_from? integer
local function fill(bufnr, lines, dim_from)
  local plain = vim.tbl_map(text.plain, lines)
  if not vim.deep_equal(plain, vim.api.nvim_buf_get_lines(bufnr, 0, -1, false)) then
    vim.bo[bufnr].modifiable = true
    vim.api.nvim_buf_set_lines(bufnr, 0, -1, false, plain)
    vim.bo[bufnr].modifiable = false
  end
  vim.api.nvim_buf_clear_namespace(bufnr, namespace, 0, -1)
  for row, line in ipairs(lines) do
    local is_dim = dim_from and row >= dim_from
    cursor.find(is_dim and text.styled(text.plain(line), 'Faint') or line, function(piece, from, to)
      local style = piece.style or piece.place and 'Place' or piece.code and 'Code'
      if style then
        vim.api.nvim_buf_set_extmark(bufnr, namespace, row - 1, from, { end_col = to, hl_group = 'CfgView' .. style })
      end
    end)
  end
end

--- Lets a tab begin at its top when it is next turned to.
---@param tab string
function Split:rewind(tab)
  self.anchors[tab] = nil
end

---@param content cfg_lsp.Builder
---@param tab string
---@param dim_from? integer the first of the lines that are out of date
function Split:show(content, tab, dim_from)
  vim.api.nvim_win_call(assert(self:window()), function()
    if self.tab then
      self.anchors[self.tab] = cursor.save(self.shown)
    end
    fill(self.bufnr, content.lines, dim_from)
    self.shown, self.tab = content, tab
    local anchor = self.anchors[tab]
    if anchor then
      cursor.restore(content, anchor)
    else
      vim.fn.winrestview({ lnum = 1, col = 0, curswant = 0, topline = 1, leftcol = 0 })
    end
  end)
end

return Split
