---@meta
-- The answers of `cfg.view`, as far as they are read here. editors/vscode/view/answers describes their fields.
-- Indices in them count from 0.

---@alias cfg_lsp.Place {line: integer, start: integer, end: integer}
---@alias cfg_lsp.Doubt {line: integer, code: string, message: string, file?: string}
---@alias cfg_lsp.Span {start: integer, length: integer}
---@alias cfg_lsp.Status {grammar: boolean, summary: string, doubts?: cfg_lsp.Doubt[]}

---@class cfg_lsp.TreeNode
---@field label string
---@field kind 'variable'|'terminal'|'empty'
---@field parent? integer
---@field place? cfg_lsp.Place
---@field start integer
---@field length integer

---@alias cfg_lsp.Tree {index: integer, hasNext: boolean, nodes: cfg_lsp.TreeNode[]}

---@class cfg_lsp.Parse: cfg_lsp.CykResult
---@field tree? cfg_lsp.Tree
---@field why? {message: string, position?: integer, nearestText?: string}
---@field doubts cfg_lsp.Doubt[]
---@field places table<string, cfg_lsp.Place?>

---@alias cfg_lsp.Way {rule: string, place: cfg_lsp.Place, parts: {symbol: string, start: integer, length: integer}[]}
---@alias cfg_lsp.Explanation {ways: cfg_lsp.Way[], more: boolean}

---@alias cfg_lsp.Facts {rows: {label: string, text: cfg_lsp.Line}[]}
---@alias cfg_lsp.Strings {strings: string[], more: boolean, note: string}
---@alias cfg_lsp.Test {string: string, verdict: string, holds?: boolean, place: cfg_lsp.Place}
---@alias cfg_lsp.Divergence {text: cfg_lsp.Line, trees: cfg_lsp.Tree[], node: integer}
---@alias cfg_lsp.Ambiguity {verdict: string, string?: string, divergence?: cfg_lsp.Divergence}
---@alias cfg_lsp.Pumped {string: string, lengths: integer[], tree: cfg_lsp.Tree, repeated: integer[]}
---@alias cfg_lsp.Comparison {subject: string, outcome: string, verdict: string, details: string, string?: string}

---@class cfg_lsp.Pumping
---@field verdict cfg_lsp.Line
---@field derivations cfg_lsp.Line[]
---@field parts string[]
---@field pumped cfg_lsp.Pumped[]

---@alias cfg_lsp.Exercise {exercise: 'cyk'|'sets', text?: string}
---@alias cfg_lsp.Entry {key: string, text: string, reveal?: boolean}

---@class cfg_lsp.PracticeCell
---@field key string
---@field label cfg_lsp.Line
---@field state 'open'|'right'|'wrong'|'revealed'
---@field members? string[]
---@field hints cfg_lsp.Line[]
---@field spans cfg_lsp.Span[]

---@alias cfg_lsp.Practice {instructions: string, tokens: string[], cells: cfg_lsp.PracticeCell[], summary: string}

---@alias cfg_lsp.HeadRules {head: cfg_lsp.Line, bodies: {text: cfg_lsp.Line, change: 'kept'|'added'|'removed'}[]}

---@class cfg_lsp.Stage
---@field title string
---@field why string
---@field facts {line: cfg_lsp.Line, items: cfg_lsp.Line[]}[]
---@field rules cfg_lsp.HeadRules[]
---@field note? string
---@field added integer
---@field removed integer

---@class cfg_lsp.WorkedConversion
---@field convention string
---@field conventions {name: string, description: string}[]
---@field stages cfg_lsp.Stage[]
---@field conclusion string[]

---@alias cfg_lsp.SetsRow {variable: cfg_lsp.Line, nullable: boolean, first: cfg_lsp.Line, follow: cfg_lsp.Line}
---@alias cfg_lsp.TableRow {label: cfg_lsp.Line, cells: {column: integer, text: cfg_lsp.Line, conflict: boolean}[]}

---@class cfg_lsp.State
---@field items {text: string, place?: cfg_lsp.Place}[]
---@field more integer
---@field transitions {symbol: string, to: integer}[]

---@class cfg_lsp.ParsingTable
---@field verdict string
---@field legend string
---@field rules cfg_lsp.Line[]
---@field columns cfg_lsp.Line[]
---@field tokenColumns integer
---@field rows cfg_lsp.TableRow[]
---@field conflicts {row: integer, title: string, lines: cfg_lsp.Line[]}[]
---@field aboutConflicts string
---@field states cfg_lsp.State[]

---@class cfg_lsp.TraceStep
---@field stack cfg_lsp.Line
---@field input string
---@field action cfg_lsp.Line
---@field conflict boolean
---@field row? integer
---@field column? integer

---@alias cfg_lsp.Trace {steps: cfg_lsp.TraceStep[], accepted: boolean, end: string}
