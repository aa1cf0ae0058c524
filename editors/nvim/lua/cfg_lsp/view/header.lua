-- The lines above every tab: the tabs, the file, and what is wrong with the file.

local text = require('cfg_lsp.view.text')

local M = {}

---@param out cfg_lsp.Builder
---@param model cfg_lsp.Model
---@param tabs string[]
function M.draw(out, model, tabs)
  local row = {}
  for number, tab in ipairs(tabs) do
    local is_shown = tab == model.choices.tab
    row[number] = {
      text = (is_shown and '«%d %s»' or '[%d %s]'):format(number, (tab:gsub('^.', string.upper))),
      style = is_shown and 'Chosen' or 'Button',
      id = tab,
      key = tostring(number),
      action = model:chooser({ tab = tab }),
    }
  end
  local bufnr = model.answers.server.bufnr
  local name = vim.api.nvim_buf_is_valid(bufnr) and vim.fn.fnamemodify(vim.api.nvim_buf_get_name(bufnr), ':t') or ''
  out:paragraph({ text.join(row, '  '), name ~= '' and '    ' .. name })
  out:paragraph(text.styled('Enter follows a link. Tab goes to the next one. q closes.', 'Faint'))

  local obstacle, status = model.answers.obstacle, model.answers.status
  if obstacle then
    local place = obstacle.line and { line = obstacle.line - 1, start = 0, ['end'] = 0 }
    local message = text.sentence(obstacle.message)
    local remark = status and ' These are the last good answers.' or ''
    out:paragraph({ text = message .. remark, style = 'Warning', place = place }, text.styled('⚠ Paused: ', 'Warning'))
  else
    out:doubts(status and status.doubts)
  end
end

return M
