-- Where the releases of nvim-lspconfig that run on Neovim 0.7 look.

return require('lspconfig.configs.cfg_lsp')
