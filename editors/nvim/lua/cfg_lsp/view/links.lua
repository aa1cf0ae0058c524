-- The controls that the tabs share. Each is a link in the text.

local text = require('cfg_lsp.view.text')
local window = require('cfg_lsp.window')

local M = {}

--- A button that cannot be used keeps its place, so that the cursor does not end up on its neighbour.
---@param label string
---@param action fun()|false|nil
---@param key? string
---@return cfg_lsp.Piece
function M.button(label, action, key)
  local style = action and 'Button' or 'Faint'
  return { text = '[' .. label .. ']', id = label, key = key, style = style, action = action or function() end }
end

--- One of several choices.
---@param label string
---@param is_chosen boolean
---@param action fun()
---@return cfg_lsp.Piece
function M.option(label, is_chosen, action)
  local style = is_chosen and 'Chosen' or 'Button'
  return { text = (is_chosen and '(•) ' or '( ) ') .. label, id = label, style = style, action = action }
end

--- The two buttons of the keys `<` and `>`.
---@param noun string
---@param back fun()|false
---@param forward fun()|false
---@return cfg_lsp.Line
function M.stepper(noun, back, forward)
  local previous = M.button('< Previous ' .. noun, back, '<')
  return text.join({ previous, M.button('Next ' .. noun .. ' >', forward, '>') }, '  ')
end

---@param string string
---@return cfg_lsp.Piece
function M.spelt(string)
  return { text = string == '' and 'ε' or string, code = true }
end

--- A string that Enter parses.
---@param model cfg_lsp.Model
---@param string string
---@return cfg_lsp.Line
function M.string(model, string)
  local function parse()
    model.choices.practising.cyk = false
    model:choose_string(string, 'parse')
  end
  return text.with(M.spelt(string), { style = 'String', action = parse })
end

--- An action that asks for a line of text.
---@param options {prompt: string, default?: string, completion?: string}
---@param on_text fun(typed: string) not called if the user cancels
---@return fun()
function M.prompt(options, on_text)
  return function()
    local default = options.default and options.default:gsub('%c', ' ')
    local shown = { prompt = text.printable(options.prompt), default = default, completion = options.completion }
    vim.ui.input(shown, function(typed)
      if typed then
        on_text(typed)
      end
    end)
  end
end

--- An action that asks for one of `items`.
---@generic T
---@param prompt string
---@param items T[]
---@param describe fun(item: T): string
---@param on_item fun(item: T) not called if the user cancels
---@return fun()
function M.menu(prompt, items, describe, on_item)
  local function format_item(item)
    return text.printable(describe(item))
  end
  return function()
    vim.ui.select(items, { prompt = prompt, format_item = format_item }, function(item)
      if item then
        on_item(item)
      end
    end)
  end
end

--- The chosen string, with the button that changes it.
---@param model cfg_lsp.Model
---@return cfg_lsp.Text
function M.string_field(model)
  local chosen = model.choices.text or nil
  local change = M.prompt({ prompt = 'String: ', default = chosen }, function(typed)
    model:choose_string(typed == '""' and '' or typed)
  end)
  local shown = chosen and { text.with(M.spelt(chosen), { style = 'String', action = change }), '  ' }
  return { shown or '', M.button('Change the string', change, 's') }
end

--- A button that asks for a format, and opens the text that `command` gives in a split.
---@param model cfg_lsp.Model
---@param label string
---@param command string
---@param argument table
---@param more_formats? string[] beside text, Markdown and LaTeX
---@return cfg_lsp.Piece
function M.export(model, label, command, argument, more_formats)
  local formats = vim.list_extend({ 'text', 'markdown', 'latex' }, more_formats or {})
  local function open(format)
    model.answers.server:run(command, vim.tbl_extend('error', argument, { format = format }), function(result)
      window.open(result.text, format)
    end)
  end
  return M.button(label, not model.answers.obstacle and M.menu('Format', formats, tostring, open))
end

--- Adds the links that turn the pages of a long list. A list that fits on one page gets none.
---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param list {name: string, noun: string, count: integer, size: integer, at?: integer} `at` is on the page at first
---@return integer first from 1
---@return integer last
function M.pager(out, model, list)
  local pages = model.choices.pages
  local last_page = math.max(0, math.ceil(list.count / list.size) - 1)
  local page = math.min(pages[list.name] or math.floor(((list.at or 1) - 1) / list.size), last_page)
  local first, last = page * list.size + 1, math.min(list.count, (page + 1) * list.size)

  ---@param label string
  ---@param to integer
  local function turn(label, to)
    return M.button(label .. ' ' .. list.noun, to >= 0 and to <= last_page and function()
      pages[list.name] = to
      model:choose({})
    end)
  end
  if last_page > 0 then
    local shown = ('Page %d of %d, with %d %s in all.'):format(page + 1, last_page + 1, list.count, list.noun)
    out:controls({ turn('Earlier', page - 1), turn('Later', page + 1), text.styled(shown, 'Faint') })
  end
  return first, last
end

--- The items of a long list that are on the chosen page, after the links that turn it.
---@generic T
---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param noun string names the list, too
---@param items T[]
---@param size integer
---@return T[]
function M.paged(out, model, noun, items, size)
  return vim.list_slice(items, M.pager(out, model, { name = noun, noun = noun, count = #items, size = size }))
end

return M
