-- Runs CYK and shows the verdict, the table, a tree and its derivation. The server draws the table and the tree.

local window = require('cfg_lsp.window')
local wording = require('cfg_lsp.wording')

local M = {}

--- The string to run on. An empty range means the test string at that place.
---@alias cfg_lsp.Input {text?: string, range?: lsp.Range}

--- The fields of docs/commands.md that are shown here.
---@class cfg_lsp.CykResult
---@field input string
---@field tokens string[]
---@field accepted boolean
---@field trees? string
---@field probabilityNote? string
---@field derivation? string[][]
---@field table? string[][][]
---@field tree? {index: integer, hasNext: boolean}
---@field why? {message: string}
---@field skipped string[]
---@field doubts? {message: string}[] an older server has none

---@param result cfg_lsp.CykResult
local function tree_heading(result)
  local has_others = result.tree and result.trees ~= '1'
  return wording.tree_title(result) .. (has_others and '   ]t next, [t previous' or '')
end

---@param forms string[][]
---@return string
local function derivation(forms)
  return '  ' .. table.concat(vim.tbl_map(wording.spell, forms), '\n⇒ ')
end

--- The verdict, what it depends on, and the remarks on it.
---@param result cfg_lsp.CykResult
---@return string[] lines
---@return table<integer, string> highlights
local function opening(result)
  local lines, highlights = {}, {}

  ---@param sentence string
  ---@param highlight? string
  local function add(sentence, highlight)
    for _, line in ipairs(window.folded(sentence)) do
      table.insert(lines, line)
      highlights[#lines] = highlight
    end
  end
  add(wording.verdict(result), result.accepted and 'MoreMsg' or 'DiagnosticError')
  local is_doubt = {} ---@type table<string, true?>
  for _, doubt in ipairs(result.doubts or {}) do
    is_doubt[doubt.message] = true
    add('⚠ ' .. doubt.message, 'DiagnosticWarn')
  end
  if result.probabilityNote then
    add(result.probabilityNote)
  end
  for _, sentence in ipairs(vim.list_extend({ result.why and result.why.message }, result.skipped)) do
    if not is_doubt[sentence] then
      add(sentence)
    end
  end
  return lines, highlights
end

---@param result cfg_lsp.CykResult
---@param drawings {table?: string, tree?: string}
---@return cfg_lsp.Page page
---@return integer? tree_line where the tree's heading stands
local function compose(result, drawings)
  local lines, highlights = opening(result)

  ---@param heading string
  ---@param text? string
  ---@return integer? line
  local function section(heading, text)
    if not text then
      return nil
    end
    local line = #vim.list_extend(lines, { '', heading })
    highlights[line] = 'Title'
    vim.list_extend(lines, window.lines(text))
    return line
  end
  -- A table that fills the screen would hide the tree, so it comes second.
  local table_first = #window.lines(drawings.table or '') < vim.o.lines
  section('Table', table_first and drawings.table or nil)
  local tree_line = section(tree_heading(result), drawings.tree)
  section('Table', not table_first and drawings.table or nil)
  section('Leftmost derivation', result.derivation and derivation(result.derivation))
  return { lines = lines, highlights = highlights }, tree_line
end

--- Passes on the text drawing of one part of `result`, or why it cannot be drawn, or nil if there is no such part.
---@param server cfg_lsp.Server
---@param result cfg_lsp.CykResult
---@param what 'table'|'tree'
---@param on_drawn fun(text?: string)
local function draw(server, result, what, on_drawn)
  if not result[what] or vim.tbl_isempty(result[what]) then
    return on_drawn(nil)
  end
  local argument = { text = result.input, what = what, format = 'text', tree = result.tree and result.tree.index }
  argument.columns = window.columns()
  server:run('cfg.export', argument, function(export)
    on_drawn(export.text)
  end, on_drawn)
end

---@param server cfg_lsp.Server
---@param result cfg_lsp.CykResult
---@return table<string, function>
local function tree_keys(server, result)
  local function turn(by)
    local tree = result.tree
    if tree and (by > 0 and tree.hasNext or by < 0 and tree.index > 0) then
      M.show(server, { text = result.input }, tree.index + by)
    end
  end
  return {
    [']t'] = function()
      turn(1)
    end,
    ['[t'] = function()
      turn(-1)
    end,
  }
end

---@param server cfg_lsp.Server
---@param input cfg_lsp.Input
---@param tree? integer which tree of an ambiguous string to turn to, from 0
function M.show(server, input, tree)
  server:run('cfg.runCyk', { text = input.text, range = input.range, tree = tree }, function(result)
    draw(server, result, 'table', function(table_drawing)
      draw(server, result, 'tree', function(tree_drawing)
        local page, tree_line = compose(result, { table = table_drawing, tree = tree_drawing })
        page.keys = tree_keys(server, result)
        window.show(page)
        if tree and tree_line then
          vim.cmd(('normal! %dG%s'):format(tree_line, #page.lines > vim.fn.winheight(0) and 'zt' or ''))
        end
      end)
    end)
  end)
end

return M
