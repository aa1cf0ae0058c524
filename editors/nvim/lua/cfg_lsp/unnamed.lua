-- Shows diagnostics in a buffer that has no name. Neovim calls it `file://`, but takes that URI from a server for the
-- folder `/`.

local positions = require('cfg_lsp.positions')

local M = {}

M.URI = 'file://'

---@param diagnostics lsp.Diagnostic[]
---@param client vim.lsp.Client
function M.show(diagnostics, client)
  local buffers = vim.tbl_filter(function(bufnr)
    return vim.api.nvim_buf_get_name(bufnr) == '' and vim.lsp.buf_is_attached(bufnr, client.id)
  end, vim.api.nvim_list_bufs())
  for _, bufnr in ipairs(buffers) do
    ---@param found lsp.Diagnostic
    local function convert(found)
      return {
        lnum = found.range.start.line,
        col = positions.byte_of(bufnr, found.range.start, client.offset_encoding),
        end_lnum = found.range['end'].line,
        end_col = positions.byte_of(bufnr, found.range['end'], client.offset_encoding),
        severity = found.severity,
        message = found.message,
        source = found.source,
        code = found.code,
        user_data = { lsp = found },
      }
    end
    -- Two such buffers are one document to the server, whose diagnostics then fit neither.
    local shown = #buffers == 1 and vim.tbl_map(convert, diagnostics) or {}
    vim.diagnostic.set(vim.lsp.diagnostic.get_namespace(client.id, false), bufnr, shown)
  end
end

return M
