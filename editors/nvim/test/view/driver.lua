-- Works the view as a user does, with the cursor and keys.

local t = require('test.harness')

local M = {}

---@return integer
function M.buffer()
  return vim.fn.bufnr('cfg-lsp://view')
end

---@return string
function M.text()
  return t.text(M.buffer())
end

--- The view's text, once it holds `part` and no section is waiting.
---@param part string
---@return string
function M.shows(part)
  return t.wait_for('the view to show ' .. part, function()
    local text = M.text()
    return text:find(part, 1, true) and not text:find('(working…)', 1, true) and text
  end)
end

---@param part string
function M.lacks(part)
  assert(not M.text():find(part, 1, true), ('expected no %q in:\n%s'):format(part, M.text()))
end

--- Opens a grammar and the view on it.
---@param lines string[]
---@param tab string
---@return integer grammar its buffer
function M.open(lines, tab)
  t.open(lines)
  local grammar = vim.api.nvim_get_current_buf()
  vim.cmd('LspCfgView ' .. tab)
  M.shows('─')
  return grammar
end

--- Puts the cursor on the first `part`, or on the first after `after`.
---@param part string
---@param after? string
function M.point(part, after)
  local text = M.shows(part)
  local from = assert(text:find(after or '', 1, true), text) + #(after or '')
  local start = assert(text:find(part, from, true), text)
  local before = vim.split(text:sub(1, start - 1), '\n')
  vim.api.nvim_win_set_cursor(0, { #before, #before[#before] })
end

--- Presses Enter on that text.
---@param part string
---@param after? string
function M.follow(part, after)
  M.point(part, after)
  t.press('<CR>')
end

--- The current line from the cursor on.
---@return string
function M.at_cursor()
  return vim.api.nvim_get_current_line():sub(vim.fn.col('.'))
end

--- Answers the next prompt. With nil it cancels.
---@param typed? string
function M.will_type(typed)
  vim.ui.input = function(_, on_text) ---@diagnostic disable-line: duplicate-set-field
    on_text(typed)
  end
end

--- Answers the next menu.
---@param label string
function M.will_pick(label)
  vim.ui.select = function(items, options, on_item) ---@diagnostic disable-line: duplicate-set-field
    on_item(vim.tbl_filter(function(item)
      return options.format_item(item) == label
    end, items)[1])
  end
end

---@param string string
function M.parse(string)
  M.will_type(string)
  t.press('s')
end

---@return vim.lsp.Client
function M.client()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1] ---@diagnostic disable-line: deprecated
end

---@class cfg_lsp.Traffic
---@field asked string[] the questions of the view, in order
---@field cancelled string[]
---@field hold? string the answers to this question are dropped, as if the server were slow

--- Runs `body` and records what the view sends to the real server meanwhile.
---@param body fun(traffic: cfg_lsp.Traffic)
function M.with_traffic(body)
  local rpc = M.client().rpc ---@type any
  local request, notify, names = rpc.request, rpc.notify, {}
  local traffic = { asked = {}, cancelled = {} } ---@type cfg_lsp.Traffic
  rpc.request = function(method, params, callback, ...)
    local ask = params and params.command == 'cfg.view' and params.arguments[1].ask
    local sent, id = request(method, params, ask and ask == traffic.hold and function() end or callback, ...)
    if ask then
      names[id] = ask
      table.insert(traffic.asked, ask)
    end
    return sent, id
  end
  rpc.notify = function(method, params)
    traffic.cancelled[#traffic.cancelled + 1] = method == '$/cancelRequest' and names[params.id] or nil
    return notify(method, params)
  end
  local ok, fault = pcall(body, traffic)
  rpc.request, rpc.notify = request, notify
  assert(ok, fault)
end

return M
