-- The words for a CYK result, which the floating window and the view share.

local M = {}

---@param symbols string[]
---@return string
function M.spell(symbols)
  return #symbols == 0 and 'ε' or table.concat(symbols, ' ')
end

---@param result cfg_lsp.CykResult
---@return string
function M.verdict(result)
  if not result.accepted then
    return '✗ Not derivable: ' .. M.spell(result.tokens)
  end
  local counts = { ['1'] = ' (1 parse tree)', infinite = ' (infinitely many parse trees)' }
  local count = result.trees and (counts[result.trees] or (' (%s parse trees)'):format(result.trees))
  return ('✓ Derivable%s: %s'):format(count or '', M.spell(result.tokens))
end

---@param result cfg_lsp.CykResult
---@return string
function M.tree_title(result)
  if not result.tree or result.trees == '1' then
    return 'Parse tree'
  end
  local count = result.trees and ' of ' .. (result.trees == 'infinite' and '∞' or result.trees) or ''
  return ('Parse tree %d%s'):format(result.tree.index + 1, count)
end

return M
