-- The tab about the whole language.

local grid = require('cfg_lsp.view.grid')
local links = require('cfg_lsp.view.links')
local pumping = require('cfg_lsp.view.tabs.pumping')
local text = require('cfg_lsp.view.text')
local tree = require('cfg_lsp.view.tree')
local window = require('cfg_lsp.window')

local M = {}

local TREE_GAP = 6

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
local function facts(out, model)
  local result = out:answer('Facts', model.answers:ask('facts')) ---@type cfg_lsp.Facts?
  local rows = result and result.rows or {}
  local width = text.widest(vim.tbl_map(function(row)
    return row.label
  end, rows))
  for _, row in ipairs(rows) do
    out:paragraph(row.text, text.padded(row.label, width + 2))
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
local function strings(out, model)
  local limit = model.choices.limit
  local answer = model.answers:ask('strings', { limit = limit })
  local result = out:answer('Shortest strings', answer) ---@type cfg_lsp.Strings?
  if not result then
    return
  end
  local listed = vim.tbl_map(function(string)
    return links.string(model, string)
  end, result.strings)
  local width = text.widest(listed) + 3
  local per_line = math.max(1, math.floor((out.width + 3) / width))
  for first = 1, #listed, per_line do
    local row = vim.list_slice(listed, first, first + per_line - 1)
    for column = 1, #row - 1 do
      row[column] = text.padded(row[column], width)
    end
    out:line(row)
  end
  out:paragraph(text.styled(result.note, 'Faint'))
  out:controls({
    result.more and links.button('More strings', model:chooser({ limit = limit * 2 })),
    #listed > 0 and text.styled('Enter on a string parses it.', 'Faint'),
  })
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
local function tests(out, model)
  local result = out:answer('Test strings', model.answers:ask('tests')) ---@type {tests: cfg_lsp.Test[], note: string}?
  if not result then
    return
  end
  local shown = links.paged(out, model, 'tests', result.tests, 30)
  local labels = vim.tbl_map(function(test)
    local style = test.holds and 'Good' or test.holds == false and 'Bad' or nil
    local line = { text = ('line %d'):format(test.place.line + 1), place = test.place }
    return { line, '  ', text.styled(test.verdict, style) }
  end, shown)
  local width = text.widest(labels) + 2
  for index, test in ipairs(shown) do
    out:paragraph(links.string(model, test.string), text.padded(labels[index], width))
  end
  out:paragraph(text.styled(result.note, 'Faint'))
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
local function ambiguity(out, model)
  local result = out:answer('Ambiguity', model.answers:ask('ambiguity')) ---@type cfg_lsp.Ambiguity?
  if not result then
    return
  end
  out:paragraph(result.verdict)
  if result.string then
    out:paragraph(links.string(model, result.string), 'Parse it: ')
  end
  local divergence = result.divergence
  if not divergence then
    return
  end
  out:paragraph(divergence.text)
  local drawings = tree.draw(divergence.trees, out.width - TREE_GAP, function(label, _, index)
    return index == divergence.node and text.marked(label) or label
  end)
  out:drawing(grid.beside(drawings[1] or {}, drawings[2] or {}, TREE_GAP))
  out:paragraph(#drawings > 1 and text.styled('« » marks the node where the trees part.', 'Faint'))
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param comparison cfg_lsp.Comparison
local function one_comparison(out, model, comparison)
  local style = ({ equal = 'Good', different = 'Bad', failed = 'Warning' })[comparison.outcome]
  out:gap()
  out:paragraph({ text = comparison.subject, code = true }, 'With ')
  out:paragraph(text.styled(comparison.verdict, style), '  ')
  if comparison.string then
    out:paragraph(links.string(model, comparison.string), '  Parse it: ')
  end
  if comparison.details ~= '' then
    out:gap()
    for _, line in ipairs(window.lines(comparison.details)) do
      local indent, rest = line:match('^( *)(.*)$')
      local is_drawing = line:find('─') or line:find('│') or line:find('%S  ')
      if is_drawing then
        out:line({ '  ', line })
      else
        out:paragraph(rest, '  ' .. indent)
      end
    end
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
local function comparisons(out, model)
  local chosen = model.choices.comparison or nil
  local answer = model.answers:ask('comparisons', chosen)
  out:section('Comparisons', answer)
  local with_file = links.prompt({ prompt = 'Other grammar: ', completion = 'file' }, function(name)
    model:choose({ comparison = name ~= '' and { other = vim.uri_from_fname(vim.fn.fnamemodify(name, ':p')) } })
  end)
  local with_language = links.prompt({ prompt = 'Language: ', default = chosen and chosen.language }, function(language)
    model:choose({ comparison = language ~= '' and { language = language } })
  end)
  out:controls({
    links.button('Compare with a file', with_file),
    links.button('Compare with a language', with_language),
    chosen ~= nil and links.button('Stop comparing', model:chooser({ comparison = false })),
  })
  local result = out:result(answer) ---@type {comparisons: cfg_lsp.Comparison[]}?
  if result and #result.comparisons == 0 then
    out:paragraph(text.styled({ 'A language is written like ', links.spelt('{ a^n b^n | n >= 0 }'), '.' }, 'Faint'))
  end
  for _, comparison in ipairs(result and result.comparisons or {}) do
    one_comparison(out, model, comparison)
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
function M.draw(out, model)
  facts(out, model)
  strings(out, model)
  tests(out, model)
  ambiguity(out, model)
  pumping.draw(out, model)
  comparisons(out, model)
end

return M
