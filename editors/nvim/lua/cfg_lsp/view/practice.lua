-- A table that the student fills in. The server checks each cell; the tabs say how the cells are laid out.

local links = require('cfg_lsp.view.links')
local text = require('cfg_lsp.view.text')

local M = {}

local SIGNS = { right = '✓ ', wrong = '✗ ', revealed = '= ' }
local STYLES = { open = 'Button', right = 'Good', wrong = 'Bad', revealed = 'Warning' }

local HOW_TO = 'Press Enter on a cell to fill it. ✓ is right, ✗ is wrong, = was shown to you.'

--- Draws the table. `show` gives a cell's text, and the fields that make the spaces around it a link too.
---@alias cfg_lsp.ShowCell fun(cell: cfg_lsp.PracticeCell): cfg_lsp.Text, table
---@alias cfg_lsp.PracticeLayout fun(practice: cfg_lsp.Practice, show: cfg_lsp.ShowCell): cfg_lsp.Text[]

--- The button that starts or stops an exercise.
---@param model cfg_lsp.Model
---@param name 'cyk'|'sets'
---@return cfg_lsp.Piece
function M.switch(model, name)
  local practising = model.choices.practising
  local button = links.button(practising[name] and 'Stop practice' or 'Practice: fill in the table', function()
    practising[name] = not practising[name]
    model:choose({})
  end, 'p')
  button.id = 'practice'
  return button
end

---@param model cfg_lsp.Model
---@param name string
---@param key string
---@return string
local function typed_in(model, name, key)
  for _, entry in ipairs(model.choices.entries[name]) do
    if entry.key == key then
      return entry.text
    end
  end
  return ''
end

---@param model cfg_lsp.Model
---@param name string
---@param entry cfg_lsp.Entry
local function record(model, name, entry)
  local entries = vim.tbl_filter(function(other)
    return other.key ~= entry.key
  end, model.choices.entries[name])
  table.insert(entries, entry)
  model.choices.entries[name] = entries
  model:choose({})
end

--- A cell's name. That of a CYK table has its position too, as a substring may occur twice.
---@param cell cfg_lsp.PracticeCell
---@return cfg_lsp.Text
local function title(cell)
  local start = tonumber(cell.key:match('^(%d+)%-%d+$'))
  return start and { 'Cell for ', cell.label, (' (from token %d)'):format(start + 1) } or cell.label
end

--- The action that asks what belongs in a cell.
---@param model cfg_lsp.Model
---@param name string
---@param cell cfg_lsp.PracticeCell
---@return fun()
local function filler(model, name, cell)
  return function()
    local options = { prompt = text.plain(title(cell)) .. ': ', default = typed_in(model, name, cell.key) }
    links.prompt(options, function(typed)
      record(model, name, { key = cell.key, text = typed })
    end)()
  end
end

--- The wrong cells, the one that was filled last first.
---@param practice cfg_lsp.Practice
---@param entries cfg_lsp.Entry[]
---@return cfg_lsp.PracticeCell[]
local function wrong_cells(practice, entries)
  local by_key, wrong = {}, {}
  for _, cell in ipairs(practice.cells) do
    by_key[cell.key] = cell.state == 'wrong' and cell or nil
  end
  for index = #entries, 1, -1 do
    wrong[#wrong + 1] = by_key[entries[index].key]
  end
  return wrong
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param name string
---@param cell cfg_lsp.PracticeCell
local function hints(out, model, name, cell)
  local function reveal()
    record(model, name, { key = cell.key, text = typed_in(model, name, cell.key), reveal = true })
  end
  out:gap()
  out:paragraph(title(cell), text.styled(SIGNS.wrong, STYLES.wrong))
  for _, hint in ipairs(cell.hints) do
    out:paragraph(hint, '  ')
  end
  out:controls({ links.button('Try again', filler(model, name, cell)), links.button('Show the answer', reveal) }, '  ')
end

---@param model cfg_lsp.Model
---@param name string
---@param is_hinted table<string, true?> the keys of the cells to mark
---@return cfg_lsp.ShowCell
local function cell_shower(model, name, is_hinted)
  return function(cell)
    local members = cell.members or {}
    local content = cell.state == 'open' and '?'
      or SIGNS[cell.state] .. (#members == 0 and '∅' or table.concat(members, ', '))
    local link = { action = filler(model, name, cell), id = cell.key }
    local shown = text.styled(content, STYLES[cell.state])
    return text.with(is_hinted[cell.key] and text.marked(shown) or shown, link), link
  end
end

--- The key of a cell of a CYK table.
---@param span cfg_lsp.Span
---@return string
function M.key_of(span)
  return ('%d-%d'):format(span.start, span.length)
end

--- The keys of the cells that the hints on `cell` are about.
---@param cell cfg_lsp.PracticeCell
---@return table<string, true?>
local function hinted_cells(cell)
  local is_hinted = {}
  for _, span in ipairs(cell.spans) do
    is_hinted[M.key_of(span)] = true
  end
  return is_hinted
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param exercise cfg_lsp.Exercise
local function exports(out, model, exercise)
  local function worksheet(label, solved)
    local argument = vim.tbl_extend('error', exercise, { ask = 'worksheet', solved = solved })
    return links.export(model, label, 'cfg.view', argument)
  end
  out:controls({ worksheet('Export the blank table', false), worksheet('Export the solution', true) })
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param exercise cfg_lsp.Exercise
---@param layout cfg_lsp.PracticeLayout
function M.draw(out, model, exercise, layout)
  local name = exercise.exercise
  local entries = model.choices.entries[name]
  local argument = vim.tbl_extend('error', exercise, { entries = #entries > 0 and entries or nil })
  local answer = model.answers:ask('practice', argument, 'practice ' .. name)
  local practice = out:answer('Practice', answer) ---@type cfg_lsp.Practice?
  if not practice then
    return
  end
  local next_open = vim.tbl_filter(function(cell)
    return cell.state == 'open'
  end, practice.cells)[1]
  local function clear()
    model.choices.entries[name] = {}
    model:choose({})
  end
  out:paragraph(practice.instructions)
  out:paragraph(text.styled(HOW_TO, 'Faint'))
  out:controls({
    links.button('Fill the next cell >', next_open and filler(model, name, next_open), '>'),
    links.button('Clear the table', #entries > 0 and clear),
  })

  local wrong = wrong_cells(practice, entries)
  local is_hinted = #wrong > 0 and hinted_cells(wrong[1]) or {}
  out:drawing(layout(practice, cell_shower(model, name, is_hinted)))
  out:paragraph(next(is_hinted) and text.styled('« » marks the cells that the first hint is about.', 'Faint'))
  out:gap()
  out:paragraph(practice.summary)
  for _, cell in ipairs(wrong) do
    hints(out, model, name, cell)
  end
  out:gap()
  exports(out, model, exercise)
end

return M
