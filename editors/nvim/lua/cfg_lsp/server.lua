-- Requests to the server about one buffer. The differences between versions of Neovim end here.

---@class cfg_lsp.Server
---@field client vim.lsp.Client
---@field bufnr integer
local Server = {}
Server.__index = Server

local REQUEST_CANCELLED = -32800
local NOT_RUNNING = 'cfg-lsp is not running. Start it again with :edit.'

---@type table<string, true?>
local WITHOUT_DOCUMENT = { ['cfg.import'] = true, ['cfg.starters'] = true }

--- The user's requests that have no answer yet, as a set of request ids for each client id.
---@type table<integer, table<integer?, true?>>
local pending = {}

--- A client's functions became methods in Neovim 0.11.
---@param client vim.lsp.Client
---@param name string
local function call(client, name, ...)
  if vim.fn.has('nvim-0.11') == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

--- JSON's null is `vim.NIL` in some versions of Neovim. This makes it nil, in place.
---@param value any
---@return any
local function without_nulls(value)
  if type(value) == 'table' then
    for key, member in pairs(value) do
      value[key] = without_nulls(member)
    end
  elseif value == vim.NIL then
    return nil
  end
  return value
end

---@param message string
local function show_failure(message)
  vim.notify(message, vim.log.levels.ERROR)
end

---@param client vim.lsp.Client
---@param bufnr integer
---@return cfg_lsp.Server
function Server.new(client, bufnr)
  return setmetatable({ client = client, bufnr = bufnr }, Server)
end

---@return string
function Server:uri()
  return vim.uri_from_bufnr(self.bufnr)
end

--- Sends a request for the user, who is told if it fails and may cancel it.
---@param method string
---@param params table
---@param on_result fun(result: any)
---@param on_failure? fun(message: string) takes the place of telling the user
function Server:request(method, params, on_result, on_failure)
  on_failure = on_failure or show_failure
  local waiting = pending[self.client.id] or {}
  pending[self.client.id] = waiting
  local sent ---@type boolean
  local id ---@type integer
  sent, id = call(self.client, 'request', method, params, function(err, result)
    local wanted = waiting[id]
    waiting[id] = nil
    if wanted and not err then
      on_result(result)
    elseif wanted and err.code ~= REQUEST_CANCELLED then
      on_failure(err.message)
    end
  end, self.bufnr)
  if sent then
    waiting[id] = true
  else
    on_failure(NOT_RUNNING)
  end
end

--- Runs one of the commands of docs/commands.md on the buffer.
---@param command string
---@param argument table
---@param on_result fun(result: any)
---@param on_failure? fun(message: string)
function Server:run(command, argument, on_result, on_failure)
  self:request('workspace/executeCommand', self:command(command, argument), on_result, on_failure)
end

--- Runs a command that the user did not ask for, and that `Server:cancel` therefore leaves alone. Neither callback is
--- called before this returns, or after the command is cancelled.
---@param command string
---@param argument table
---@param on_result fun(result: any)
---@param on_failure fun(message: string)
---@return fun() cancel
function Server:run_in_background(command, argument, on_result, on_failure)
  local wanted = true ---@type boolean
  local function finish(err, result)
    if not wanted then
      return
    end
    wanted = false
    if err then
      on_failure(err.message)
    else
      on_result(without_nulls(result))
    end
  end
  local params = self:command(command, argument)
  local sent, id = call(self.client, 'request', 'workspace/executeCommand', params, finish, self.bufnr)
  if not sent then
    vim.schedule(function()
      finish({ message = NOT_RUNNING })
    end)
  end
  return function()
    if wanted and sent then
      call(self.client, 'cancel_request', id)
    end
    wanted = false
  end
end

--- Calls `on_result` with the answer of `cfg.status`. Nobody waits for it, so a failure is not reported.
---@param on_result fun(status: {grammar: boolean, summary: string})
function Server:status(on_result)
  self:run_in_background('cfg.status', {}, function(status)
    if vim.api.nvim_buf_is_loaded(self.bufnr) then
      on_result(status)
    end
  end, function() end)
end

--- Tells the server that the user takes the buffer for a grammar.
function Server:language_chosen()
  call(self.client, 'notify', 'cfg/languageChosen', { uri = self:uri() })
end

--- Cancels all of the user's requests.
---@return integer count
function Server:cancel()
  local waiting = pending[self.client.id] or {}
  local ids = vim.tbl_keys(waiting)
  for _, id in ipairs(ids) do
    waiting[id] = nil
    call(self.client, 'cancel_request', id)
  end
  return #ids
end

--- The LSP position of a byte of the buffer, or of the line's end if the line is shorter.
---@param line integer from 1
---@param byte integer from 0
---@return lsp.Position
function Server:position(line, byte)
  local before = vim.fn.getbufline(self.bufnr, line)[1]:sub(1, byte)
  local character = #before
  if self.client.offset_encoding ~= 'utf-8' then
    -- UTF-16 has a unit for each character, and a second for those of four bytes.
    character = select(2, before:gsub('[^\128-\191]', '')) + select(2, before:gsub('[\240-\247]', ''))
  end
  return { line = line - 1, character = character }
end

---@private
---@param command string
---@param argument table
---@return lsp.ExecuteCommandParams
function Server:command(command, argument)
  local uri = not WITHOUT_DOCUMENT[command] and self:uri() or nil
  return { command = command, arguments = { vim.tbl_extend('keep', argument, { uri = uri, quiet = true }) } }
end

return Server
