-- What the view knows about one buffer: the user's choices and the server's answers.

local Answers = require('cfg_lsp.view.answers')

--- `false` stands for no choice, as a table of changes cannot hold nil.
---@class cfg_lsp.Choices
---@field tab string
---@field limit integer how many strings are listed
---@field pump integer the i of the pumping lemma
---@field comparison {other?: string, language?: string}|false
---@field text string|false the string that is parsed and traced
---@field tree integer from 0
---@field rightmost boolean
---@field cell cfg_lsp.Span|false the cell of the CYK table that is explained
---@field practising table<string, boolean?> by exercise
---@field entries table<string, cfg_lsp.Entry[]> by exercise, the latest last
---@field form 'cnf'|'gnf'
---@field convention string|false
---@field stage integer from 0
---@field kind string of the parsing table
---@field step integer of the trace, from 1
---@field pages table<string, integer?> for each long list, the page that is shown, from 0

---@class cfg_lsp.Model
---@field answers cfg_lsp.Answers
---@field choices cfg_lsp.Choices
---@field private on_change fun()
local Model = {}
Model.__index = Model

---@param server cfg_lsp.Server
---@param on_choice fun()
---@param on_answer fun()
---@return cfg_lsp.Model
function Model.new(server, on_choice, on_answer)
  ---@type cfg_lsp.Choices
  local choices = {
    tab = 'overview',
    limit = 12,
    pump = 1,
    comparison = false,
    text = false,
    tree = 0,
    rightmost = false,
    cell = false,
    practising = {},
    entries = { cyk = {}, sets = {} },
    form = 'cnf',
    convention = false,
    stage = 0,
    kind = 'll1',
    step = 1,
    pages = {},
  }
  return setmetatable({ answers = Answers.new(server, on_answer), choices = choices, on_change = on_choice }, Model)
end

--- Changes some of the choices, and shows the outcome.
---@param changes table
function Model:choose(changes)
  for name, value in pairs(changes) do
    self.choices[name] = value
  end
  self.on_change()
end

--- The action of a link that makes `changes`.
---@param changes table
---@return fun()
function Model:chooser(changes)
  return function()
    self:choose(changes)
  end
end

--- Chooses a string, and forgets the choices that were about the last one.
---@param text string
---@param tab? string a tab to turn to
function Model:choose_string(text, tab)
  if text ~= self.choices.text then
    self.choices.entries.cyk = {}
    self.choices.pages.forms = nil
  end
  self:choose({ text = text, tab = tab, tree = 0, cell = false, step = 1 })
end

--- The chosen string, which at first is the server's example.
---@return string? text
---@return cfg_lsp.Answer? example while there is no string
function Model:string()
  if not self.choices.text then
    local example = self.answers:ask('example')
    if not example.result then
      return nil, example
    end
    self.choices.text = example.result.string
  end
  return self.choices.text or nil
end

return Model
