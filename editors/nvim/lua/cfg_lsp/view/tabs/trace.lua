-- The section of the Tables tab that steps through a parser's run on the chosen string.

local grid = require('cfg_lsp.view.grid')
local links = require('cfg_lsp.view.links')
local text = require('cfg_lsp.view.text')

local M = {}

--- Few, so that the steps and the table above them are on the screen together.
local STEPS_SHOWN = 7

--- The trace, or the example string while that is missing.
---@param model cfg_lsp.Model
---@return cfg_lsp.Answer
function M.ask(model)
  local string, example = model:string()
  return example or model.answers:ask('trace', { kind = model.choices.kind, text = string })
end

--- The step that the user is at.
---@param model cfg_lsp.Model
---@param trace cfg_lsp.Trace
---@return cfg_lsp.TraceStep? step
---@return integer number from 1
function M.current(model, trace)
  local number = math.min(model.choices.step, #trace.steps)
  return trace.steps[number], number
end

---@param trace cfg_lsp.Trace
---@param current integer
---@return cfg_lsp.Text[][]
local function rows_around(trace, current)
  local first = math.max(1, math.min(current - math.floor(STEPS_SHOWN / 2), #trace.steps - STEPS_SHOWN + 1))
  local rows = { { 'Step', 'Stack', 'Input', 'Action' } }
  for number = first, math.min(#trace.steps, first + STEPS_SHOWN - 1) do
    local step = trace.steps[number]
    local label = number == current and text.styled('▶ ' .. number, 'Marked') or '  ' .. number
    local action = { step.conflict and text.styled('! ', 'Bad'), step.action }
    table.insert(rows, { label, step.stack, { text = step.input, code = true }, action })
  end
  return rows
end

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param answer cfg_lsp.Answer
function M.draw(out, model, answer)
  out:section('Trace', answer)
  out:paragraph(links.string_field(model))
  local trace = out:result(answer) ---@type cfg_lsp.Trace?
  if not trace then
    return
  end
  local _, current = M.current(model, trace)

  ---@param step integer
  local function go(step)
    return step >= 1 and step <= #trace.steps and step ~= current and function()
      -- The table then turns to the page with the step's cell.
      model.choices.pages.rows, model.choices.pages.columns = nil, nil
      model:choose({ step = step })
    end
  end
  if #trace.steps > 0 then
    out:controls({
      links.stepper('step', go(current - 1), go(current + 1)),
      links.button('First', go(1)),
      links.button('Last', go(#trace.steps)),
      ('Step %d of %d'):format(current, #trace.steps),
    })
    out:drawing(grid.draw(rows_around(trace, current), { width = out.width }))
    out:gap()
  end
  out:paragraph(text.styled(trace['end'], trace.accepted and 'Good' or 'Bad'))
end

return M
