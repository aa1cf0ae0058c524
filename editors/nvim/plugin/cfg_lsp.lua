-- A user's own `on_attach` replaces ours. This keeps the commands and the highlighting for them too.

if vim.fn.exists('##LspAttach') == 1 then
  vim.api.nvim_create_autocmd('LspAttach', {
    group = vim.api.nvim_create_augroup('cfg_lsp.attach', {}),
    callback = function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      if client and client.name == 'cfg_lsp' then
        require('cfg_lsp').on_attach(client, event.buf)
      end
    end,
  })
end
