-- `:LspCfgView`: one split with answers about the grammar that the user is in, which follow the edits.
--
-- Every change draws the whole tab again, from the model of that buffer. A file in tabs/ turns the model into lines,
-- and asks for the answers that it needs on the way; so only what is shown costs requests.

local Builder = require('cfg_lsp.view.builder')
local Model = require('cfg_lsp.view.model')
local Server = require('cfg_lsp.server')
local Split = require('cfg_lsp.view.split')
local events = require('cfg_lsp.events')
local header = require('cfg_lsp.view.header')
local keys = require('cfg_lsp.view.keys')
local positions = require('cfg_lsp.positions')

local M = {}

M.TABS = { 'overview', 'parse', 'convert', 'tables' }

local TYPING_PAUSE_MS = 200
local LAYOUT_GROUP = 'cfg_lsp.view.layout'

--- By buffer. They outlive the split, so that closing it loses no practice.
---@type table<integer, cfg_lsp.Model?>
local models = {}

--- The buffers whose edits are reported.
---@type table<integer, true?>
local watched = {}

--- While the view is open. `text` is the string that was last shown.
---@type {split: cfg_lsp.Split, model: cfg_lsp.Model, text?: string|false}?
local view

local is_draw_due = false ---@type boolean

local function draw()
  is_draw_due = false
  if not view then
    return
  end
  local model, width = view.model, view.split:width()
  if width then
    local out, tab = Builder.new(width), model.choices.tab
    header.draw(out, model, M.TABS)
    local first_answer = #out.lines + 1
    require('cfg_lsp.view.tabs.' .. tab).draw(out, model)
    if view.text ~= model.choices.text then
      view.text = model.choices.text
      view.split:rewind('parse')
    end
    view.split:show(out, tab, model.answers.obstacle and first_answer)
  end
  model.answers:cancel_hidden()
end

--- Answers that arrive together are drawn together.
local function draw_soon()
  if not is_draw_due then
    is_draw_due = true
    vim.schedule(draw)
  end
end

---@param bufnr integer
---@return boolean
local function is_shown(bufnr)
  return view ~= nil and view.model.answers.server.bufnr == bufnr
end

--- `TextChanged` would miss an edit that is made from another window, such as a conversion.
---@param bufnr integer
local function watch(bufnr)
  -- Little is allowed while a buffer changes.
  local refresh = vim.schedule_wrap(function()
    if view and is_shown(bufnr) then
      view.model.answers:refresh(TYPING_PAUSE_MS)
    end
  end)
  local function on_detach()
    watched[bufnr] = nil
    refresh()
  end
  if not watched[bufnr] then
    watched[bufnr] = true
    vim.api.nvim_buf_attach(bufnr, false, { on_lines = refresh, on_reload = refresh, on_detach = on_detach })
  end
end

---@param server cfg_lsp.Server
---@return cfg_lsp.Model
local function model_of(server)
  local model = models[server.bufnr] or Model.new(server, draw, draw_soon)
  models[server.bufnr] = model
  -- The server may have been started again.
  model.answers.server = server
  return model
end

--- Turns the open view to a buffer. The tab stays.
---@param server cfg_lsp.Server
local function turn_to(server)
  if view then
    local last, model = view.model, model_of(server)
    last.answers:stop()
    view.model, model.choices.tab = model, last.choices.tab
    watch(server.bufnr)
    model.answers:refresh(0)
    draw_soon()
  end
end

---@param place cfg_lsp.Place
local function go_to(place)
  local bufnr = assert(view).model.answers.server.bufnr
  if not vim.api.nvim_buf_is_loaded(bufnr) then
    return vim.notify('The file is closed.', vim.log.levels.WARN)
  end
  if vim.fn.win_gotoid(vim.fn.bufwinid(bufnr)) == 0 then
    vim.cmd('aboveleft split | buffer ' .. bufnr)
  end
  -- The place may be from before an edit.
  local line = math.min(place.line, vim.api.nvim_buf_line_count(bufnr) - 1)
  local byte = positions.byte_of(bufnr, { line = line, character = place.start }, 'utf-16')
  vim.cmd("normal! m'")
  vim.api.nvim_win_set_cursor(0, { line + 1, byte })
  vim.cmd('normal! zv')
end

--- Draws again when the split gets another width, or comes back to the screen.
local function follow_layout()
  local group = vim.api.nvim_create_augroup(LAYOUT_GROUP, {})
  local resized = vim.fn.exists('##WinResized') == 1 and 'WinResized' or 'WinScrolled'
  vim.api.nvim_create_autocmd({ resized, 'VimResized', 'WinEnter', 'TabEnter' }, {
    group = group,
    callback = function(event)
      if view and (event.event == 'TabEnter' or view.split:width() ~= view.split.shown.width) then
        draw_soon()
      end
    end,
  })
end

local function on_close()
  vim.api.nvim_clear_autocmds({ group = LAYOUT_GROUP })
  if view then
    view.model.answers:stop()
  end
  view = nil
end

--- Opens the view on a buffer, or enters it if it is open.
---@param server cfg_lsp.Server
---@param tab? string
function M.open(server, tab)
  if tab and not vim.tbl_contains(M.TABS, tab) then
    local message = ('The view has no tab %s. Choose one of %s.'):format(tab, table.concat(M.TABS, ', '))
    return vim.notify(message, vim.log.levels.ERROR)
  end
  if view then
    view.split:enter()
  else
    view = { split = Split.open(keys.actions(go_to), on_close), model = model_of(server) }
    follow_layout()
  end
  turn_to(server)
  view.model:choose({ tab = tab })
end

--- Lets the open view turn to a buffer when the user is in it, unless it holds configuration.
---@param client vim.lsp.Client
---@param bufnr integer
function M.follow(client, bufnr)
  local server = Server.new(client, bufnr)
  local function is_wanted()
    return view and not is_shown(bufnr) and vim.api.nvim_get_current_buf() == bufnr
  end
  local function examine()
    if is_wanted() and vim.b[bufnr].cfg_grammar then
      turn_to(server)
    elseif is_wanted() and vim.lsp.buf_is_attached(bufnr, client.id) then
      server:status(function(status)
        if status.grammar and is_wanted() then
          turn_to(server)
        end
      end)
    end
  end
  events.follow('view', bufnr, { 'BufEnter', 'TextChanged', 'TextChangedI' }, examine)
  events.follow('view.wipe', bufnr, { 'BufWipeout' }, function()
    models[bufnr] = nil
  end)

  -- The file was read again, or the server was started again.
  local function resume()
    if is_shown(bufnr) and vim.api.nvim_buf_is_loaded(bufnr) then
      turn_to(server)
    end
  end
  events.follow('view.read', bufnr, { 'BufReadPost' }, vim.schedule_wrap(resume))
  resume()
  examine()
end

return M
