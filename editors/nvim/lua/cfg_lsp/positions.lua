-- Turns the server's columns into Neovim's.

local M = {}

--- The byte of its line, from 0, at which `position` stands, or the line's length if the line is shorter.
---@param bufnr integer
---@param position lsp.Position
---@param encoding string
---@return integer
function M.byte_of(bufnr, position, encoding)
  local line = vim.fn.getbufline(bufnr, position.line + 1)[1] or ''
  local bytes, units = 0, 0
  for character in line:gmatch('[^\128-\191][\128-\191]*') do
    if units >= position.character then
      break
    end
    bytes = bytes + #character
    units = units + (encoding == 'utf-8' and #character or #character == 4 and 2 or 1)
  end
  return bytes
end

return M
