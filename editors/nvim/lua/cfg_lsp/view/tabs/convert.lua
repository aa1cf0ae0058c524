-- The tab that converts the grammar to a normal form, one stage at a time.

local links = require('cfg_lsp.view.links')
local text = require('cfg_lsp.view.text')

local M = {}

local SIGNS = { kept = '  ', added = '+ ', removed = '- ' }
local STYLES = { added = 'Added', removed = 'Removed' }

--- The bodies of one head that are drawn. A stage can give a head thousands.
local MAX_BODIES = 40

---@param model cfg_lsp.Model
---@param changes table
---@return fun()
local function turn(model, changes)
  return function()
    model.choices.pages.heads, model.choices.pages.facts = nil, nil
    model:choose(changes)
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param conversion cfg_lsp.WorkedConversion
local function books(out, model, conversion)
  local options, description = {}, nil
  for index, book in ipairs(conversion.conventions) do
    local is_chosen = book.name == conversion.convention
    options[index] = links.option(book.name, is_chosen, turn(model, { convention = book.name, stage = 0 }))
    description = is_chosen and book.description or description
  end
  out:controls(options, 'Book: ')
  out:paragraph(text.styled(description or '', 'Faint'), description and '      ')
end

--- The buttons that take the conversion out of the view. They work only while it is that of the present text.
---@param model cfg_lsp.Model
---@param answer cfg_lsp.Answer
---@param stage integer
---@return cfg_lsp.Text[]
local function outputs(model, answer, stage)
  local server, last = model.answers.server, #answer.result.stages - 1
  local choice, is_current = assert(answer.argument), answer.state == 'current'

  ---@param stages integer
  local function apply(stages)
    return is_current and stages > 0 and function()
      server:run('cfg.applyConversion', vim.tbl_extend('error', choice, { stages = stages }), function()
        turn(model, { stage = 0, convention = false })()
      end)
    end
  end
  local function copy()
    server:run('cfg.view', vim.tbl_extend('error', choice, { ask = 'conversionLatex' }), function(result)
      local has_clipboard = vim.fn.has('clipboard') == 1
      if has_clipboard then
        vim.fn.setreg('+', result.text)
      end
      vim.fn.setreg('"', result.text)
      vim.notify(has_clipboard and 'The LaTeX is on the clipboard.' or 'The LaTeX is copied. Paste it with p.')
    end)
  end
  return {
    links.button('Apply up to this stage', apply(stage)),
    links.button('Apply all stages', apply(last)),
    links.button('Copy as LaTeX', is_current and copy),
  }
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param stages cfg_lsp.Stage[]
---@param shown integer
local function contents(out, model, stages, shown)
  for index, stage in ipairs(stages) do
    local number = index - 1
    local link = { text = stage.title, id = 'stage ' .. number, action = turn(model, { stage = number }) }
    link.style = number == shown and 'Chosen' or 'Button'
    local is_same = stage.added + stage.removed == 0
    local counts = is_same and '  no change' or ('  +%d -%d'):format(stage.added, stage.removed)
    local label = ('%s %d. '):format(number == shown and '▶' or ' ', number)
    out:paragraph({ link, number > 0 and text.styled(counts, 'Faint') }, label)
  end
end

--- One line for the bodies that a head keeps, one for those that it loses, and one for the new ones.
---@param out cfg_lsp.Builder
---@param rules cfg_lsp.HeadRules
---@param width integer of the heads
local function head_rules(out, rules, width)
  for _, change in ipairs({ 'kept', 'removed', 'added' }) do
    local bodies, count = {}, 0
    for _, body in ipairs(rules.bodies) do
      count = count + (body.change == change and 1 or 0)
      if body.change == change and count <= MAX_BODIES then
        table.insert(bodies, text.styled(body.text, STYLES[change]))
      end
    end
    if count > 0 then
      local rest = count > MAX_BODIES and text.styled((' and %d more'):format(count - MAX_BODIES), 'Faint')
      local label = { text.styled(SIGNS[change], STYLES[change]), text.padded(rules.head, width), ' → ' }
      out:paragraph({ text.join(bodies, ' | '), rest }, label)
    end
  end
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param stage cfg_lsp.Stage
local function stage_details(out, model, stage)
  out:paragraph(stage.why)
  local facts = {} ---@type {line: cfg_lsp.Line, indent?: string}[]
  for _, fact in ipairs(stage.facts) do
    table.insert(facts, { line = fact.line })
    for _, item in ipairs(fact.items) do
      table.insert(facts, { line = item, indent = '  ' })
    end
  end
  for _, fact in ipairs(links.paged(out, model, 'facts', facts, 20)) do
    out:paragraph(fact.line, fact.indent)
  end
  out:gap()
  local shown = links.paged(out, model, 'heads', stage.rules, 40)
  local width = text.widest(vim.tbl_map(function(rules)
    return rules.head
  end, shown))
  for _, rules in ipairs(shown) do
    head_rules(out, rules, math.min(width, 20))
  end
  out:paragraph(text.styled(stage.note or '', 'Faint'))
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
function M.draw(out, model)
  local choices = model.choices
  local answer = model.answers:ask('conversion', { form = choices.form, convention = choices.convention or nil })
  out:section('Normal form', answer)
  out:controls({
    links.option('Chomsky', choices.form == 'cnf', turn(model, { form = 'cnf', stage = 0 })),
    links.option('Greibach', choices.form == 'gnf', turn(model, { form = 'gnf', stage = 0 })),
  }, 'Form: ')
  local conversion = out:result(answer) ---@type cfg_lsp.WorkedConversion?
  if not conversion then
    return
  end
  local last = #conversion.stages - 1
  local shown = math.min(choices.stage, last)
  if choices.form == 'cnf' then
    books(out, model, conversion)
  end
  out:gap()
  contents(out, model, conversion.stages, shown)

  local stage = conversion.stages[shown + 1]
  local back = shown > 0 and turn(model, { stage = shown - 1 })
  local forward = shown < last and turn(model, { stage = shown + 1 })
  out:section(shown == 0 and stage.title or ('Stage %d of %d: %s'):format(shown, last, stage.title), nil, 'Stage')
  out:controls({ links.stepper('stage', back, forward) })
  out:controls(outputs(model, answer, shown))
  out:gap()
  stage_details(out, model, stage)
  for _, sentence in ipairs(shown == last and conversion.conclusion or {}) do
    out:gap()
    out:paragraph(sentence)
  end
end

return M
