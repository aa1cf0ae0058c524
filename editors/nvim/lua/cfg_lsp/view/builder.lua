-- Collects the lines of the view, section by section.

local text = require('cfg_lsp.view.text')

---@class cfg_lsp.Builder
---@field width integer
---@field lines cfg_lsp.Line[]
---@field sections {name: string, line: integer}[] each with its first line from 1, in order
---@field private doubts_shown table<string, true?>
local Builder = {}
Builder.__index = Builder

--- Longer lines of prose are hard to read.
local PROSE_WIDTH = 100

---@param width integer
---@return cfg_lsp.Builder
function Builder.new(width)
  local sections = { { name = '', line = 1 } }
  return setmetatable({ width = width, lines = {}, sections = sections, doubts_shown = {} }, Builder)
end

--- Adds one line, however wide it is.
---@param content cfg_lsp.Text
function Builder:line(content)
  table.insert(self.lines, text.line(content))
end

--- Adds an empty line, unless the last one is empty.
function Builder:gap()
  if #self.lines[#self.lines] > 0 then
    self:line('')
  end
end

--- Adds the lines of a table or a tree, set apart from the text before them.
---@param lines cfg_lsp.Text[]
function Builder:drawing(lines)
  self:gap()
  for _, line in ipairs(lines) do
    self:line(line)
  end
end

--- Adds text that is wrapped to the window, unless it is empty.
---@param content cfg_lsp.Text|nil
---@param label? cfg_lsp.Text stands before the first line, and the others are indented by its width
function Builder:paragraph(content, label)
  if #text.line({ content or '', label or '' }) == 0 then
    return
  end
  local indent = text.width(label or '')
  for index, line in ipairs(text.wrap(content or '', math.max(20, math.min(self.width, PROSE_WIDTH) - indent))) do
    self:line({ index == 1 and label or (' '):rep(indent), line })
  end
end

--- Adds links side by side.
---@param links cfg_lsp.Text[] may hold `false`
---@param label? cfg_lsp.Text
function Builder:controls(links, label)
  local present = vim.tbl_filter(function(link)
    return link ~= false
  end, links)
  self:paragraph(text.join(present, '  '), label)
end

--- Begins a section. Its heading says whether `answer` is awaited, so that no line comes and goes for that.
---@param title string
---@param answer? cfg_lsp.Answer
---@param name? string stays the same when the title changes
function Builder:section(title, answer, name)
  self:gap()
  table.insert(self.sections, { name = name or title, line = #self.lines + 1 })
  local remark = answer and ({ waiting = ' (working…)', paused = ' (paused)' })[answer.state] or ''
  local rule = ('─'):rep(math.min(self.width, PROSE_WIDTH) - text.width({ title, remark }) - 1)
  self:line({ text.styled(title, 'Heading'), text.styled({ remark, ' ', rule }, 'Faint') })
end

--- Adds why `answer` failed, or the doubts that only it has.
---@param answer cfg_lsp.Answer
---@return any result
function Builder:result(answer)
  self:paragraph(answer.failure and text.styled(text.sentence(answer.failure), 'Warning'))
  self:doubts(answer.result and answer.result.doubts)
  return answer.result
end

--- Begins a section that shows one answer.
---@param title string
---@param answer cfg_lsp.Answer
---@return any result
function Builder:answer(title, answer)
  self:section(title, answer)
  return self:result(answer)
end

--- Adds those of the doubts that are not shown further up.
---@param doubts? cfg_lsp.Doubt[]
function Builder:doubts(doubts)
  for _, doubt in ipairs(doubts or {}) do
    if not self.doubts_shown[doubt.message] then
      self.doubts_shown[doubt.message] = true
      local place = doubt.file ~= 'second' and { line = doubt.line - 1, start = 0, ['end'] = 0 } or nil
      self:paragraph({ text = doubt.message, place = place, style = 'Warning' }, text.styled('⚠ ', 'Warning'))
    end
  end
end

return Builder
