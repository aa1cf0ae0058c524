-- The server's answers about one buffer, kept up to date.
--
-- A tab asks its questions each time it is drawn, and gets at once what is known. A question is sent only if its
-- argument or the grammar has changed. Until the new answer is there the old one stays, so that the text does not jump.
-- After an edit nothing is sent until the typing pauses and `cfg.status` has found the file in order.

---@class cfg_lsp.Answer
---@field state 'current'|'waiting'|'paused' unless it is current, the other fields may be out of date
---@field result? any
---@field failure? string
---@field argument? table the one that `result` is for

---@class cfg_lsp.Question: cfg_lsp.Answer
---@field sent? table the argument that was last sent for the present text
---@field cancel? fun() while the answer is awaited
---@field is_shown? boolean

---@class cfg_lsp.Answers
---@field server cfg_lsp.Server
---@field status? cfg_lsp.Status the last one of a file that was in order
---@field obstacle? {message: string, line?: integer} why the answers are paused
---@field private on_change fun()
---@field private questions table<string, cfg_lsp.Question>
---@field private is_checked boolean `cfg.status` has answered for the present text
---@field private cancel_check? fun()
local Answers = {}
Answers.__index = Answers

---@param server cfg_lsp.Server
---@param on_change fun() called when there is something new to show
---@return cfg_lsp.Answers
function Answers.new(server, on_change)
  return setmetatable({ server = server, on_change = on_change, questions = {}, is_checked = false }, Answers)
end

---@param question cfg_lsp.Question
local function withdraw(question)
  if question.cancel then
    question.cancel()
  end
  question.cancel, question.sent = nil, nil
end

--- What is known about one question of `cfg.view`.
---@param ask string
---@param argument? table
---@param name? string tells apart two uses of one question
---@return cfg_lsp.Answer
function Answers:ask(ask, argument, name)
  argument = argument or {}
  local question = self.questions[name or ask] or { state = 'waiting' }
  self.questions[name or ask] = question
  question.is_shown = true
  if self.obstacle then
    question.state = 'paused'
  elseif not self.is_checked then
    question.state = 'waiting'
  elseif not vim.deep_equal(question.sent, argument) then
    self:send(question, ask, vim.deepcopy(argument))
  end
  return question
end

---@private
---@param question cfg_lsp.Question
---@param ask string
---@param argument table
function Answers:send(question, ask, argument)
  local function finish(result, failure)
    question.state, question.cancel = 'current', nil
    question.result, question.failure, question.argument = result, failure, argument
    self.on_change()
  end
  withdraw(question)
  question.state, question.sent = 'waiting', argument
  local asked = vim.tbl_extend('error', argument, { ask = ask })
  question.cancel = self.server:run_in_background('cfg.view', asked, finish, function(message)
    finish(nil, message)
  end)
end

--- Cancels the questions that were not asked again since the last call.
function Answers:cancel_hidden()
  for _, question in pairs(self.questions) do
    if question.cancel and not question.is_shown then
      withdraw(question)
    end
    question.is_shown = false
  end
end

--- Cancels all requests, and takes all answers to be out of date.
function Answers:stop()
  if self.cancel_check then
    self.cancel_check()
  end
  self.is_checked, self.cancel_check = false, nil
  for _, question in pairs(self.questions) do
    withdraw(question)
  end
end

---@param status cfg_lsp.Status
---@return {message: string, line?: integer}?
local function obstacle_in(status)
  for _, doubt in ipairs(status.doubts or {}) do
    if doubt.code == 'syntax-error' then
      return { message = ('Line %d has a syntax error.'):format(doubt.line), line = doubt.line }
    end
  end
  return not status.grammar and { message = status.summary } or nil
end

---@private
function Answers:check()
  local function fail(message)
    self.obstacle = { message = message }
    self.on_change()
  end
  if not vim.api.nvim_buf_is_loaded(self.server.bufnr) then
    return fail('The file is closed.')
  end
  self.cancel_check = self.server:run_in_background('cfg.status', {}, function(status)
    self.is_checked, self.obstacle = true, obstacle_in(status)
    if not self.obstacle then
      self.status = status
    end
    self.on_change()
  end, fail)
end

--- Stops, and starts again after `delay` milliseconds unless this is called again before.
---@param delay integer
function Answers:refresh(delay)
  local was_checked = self.is_checked
  self:stop()
  local is_due = true ---@type boolean
  self.cancel_check = function()
    is_due = false
  end
  vim.defer_fn(function()
    if is_due then
      self:check()
    end
  end, delay)
  if was_checked then
    self.on_change()
  end
end

return Answers
