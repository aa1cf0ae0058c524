-- Draws a parse tree: from the top down if that fits, and otherwise as an outline with one node on each line.
-- The server's drawings are plain text, in which no node could be a link or be marked.

local text = require('cfg_lsp.view.text')

local M = {}

local MAX_NODES = 1000
local GAP = 2

--- A leaf's remark is one letter, which stands below or beside it.
---@alias cfg_lsp.Decorate fun(label: cfg_lsp.Piece, node: cfg_lsp.TreeNode, at: integer): cfg_lsp.Text, cfg_lsp.Text?

--- A node with its subtree, which has a range of columns to itself.
---@class cfg_lsp.Subtree
---@field label cfg_lsp.Text
---@field remark? cfg_lsp.Text
---@field children cfg_lsp.Subtree[]
---@field width integer
---@field centre integer the column of the label's middle, within the subtree
---@field offset integer the column at which the subtree begins, within that of its parent

--- Puts the children side by side, and the label above their middle.
---@param subtree cfg_lsp.Subtree
local function measure(subtree)
  local children, width = subtree.children, -GAP
  for _, child in ipairs(children) do
    measure(child)
    child.offset = width + GAP
    width = child.offset + child.width
  end
  local first, last = children[1], children[#children]
  local middle = #children > 0 and math.floor((first.centre + last.offset + last.centre) / 2) or 0
  local label_width = math.max(1, text.width(subtree.label))
  local half = math.floor((label_width - 1) / 2)
  local shift = math.max(0, half - middle)
  for _, child in ipairs(children) do
    child.offset = child.offset + shift
  end
  subtree.centre = middle + shift
  subtree.width = math.max(width + shift, subtree.centre - half + label_width)
end

--- The line from a node to its children, which begins above the first of them.
---@param subtree cfg_lsp.Subtree
---@return string
local function branches(subtree)
  local children = subtree.children
  if #children == 1 then
    return '│'
  end
  local has_child = {}
  for _, child in ipairs(children) do
    has_child[child.offset + child.centre] = true
  end
  local first, last, strokes = children[1], children[#children], {}
  for column = first.offset + first.centre + 1, last.offset + last.centre - 1 do
    local up, down = column == subtree.centre, has_child[column]
    table.insert(strokes, up and (down and '┼' or '┴') or (down and '┬' or '─'))
  end
  return '┌' .. table.concat(strokes) .. '┐'
end

---@param root cfg_lsp.Subtree
---@return cfg_lsp.Text[]
local function top_down(root)
  local rows, remarks = {}, { used = 0 }

  ---@param row {used: integer}
  ---@param column integer
  ---@param content cfg_lsp.Text
  local function put(row, column, content)
    table.insert(row, { (' '):rep(column - row.used), content })
    row.used = column + text.width(content)
  end
  ---@param subtree cfg_lsp.Subtree
  local function visit(subtree, left, depth)
    rows[depth] = rows[depth] or { used = 0 }
    put(rows[depth], left + subtree.centre - math.floor((text.width(subtree.label) - 1) / 2), subtree.label)
    if subtree.remark then
      put(remarks, left + subtree.centre, subtree.remark)
    end
    if #subtree.children > 0 then
      local first = subtree.children[1]
      rows[depth + 1] = rows[depth + 1] or { used = 0 }
      put(rows[depth + 1], left + first.offset + first.centre, text.styled(branches(subtree), 'Faint'))
    end
    for _, child in ipairs(subtree.children) do
      visit(child, left + child.offset, depth + 2)
    end
  end
  visit(root, 0, 1)
  return vim.list_extend(rows, #remarks > 0 and { text.styled(('╌'):rep(root.width), 'Faint'), remarks } or {})
end

---@param root cfg_lsp.Subtree
---@return cfg_lsp.Text[]
local function outline(root)
  local lines = {}

  ---@param subtree cfg_lsp.Subtree
  local function visit(subtree, branch, indent)
    local remark = subtree.remark and { text.styled(' ╌ ', 'Faint'), subtree.remark }
    table.insert(lines, { text.styled(branch, 'Faint'), subtree.label, remark })
    for index, child in ipairs(subtree.children) do
      local is_last = index == #subtree.children
      visit(child, indent .. (is_last and '└ ' or '├ '), indent .. (is_last and '  ' or '│ '))
    end
  end
  visit(root, '', '')
  return lines
end

---@param tree cfg_lsp.Tree
---@param decorate? cfg_lsp.Decorate
---@return cfg_lsp.Subtree root
local function nested(tree, decorate)
  local subtrees = {} ---@type cfg_lsp.Subtree[]
  for index, node in ipairs(tree.nodes) do
    local label = { text = node.label, code = true, place = node.place }
    local subtree = { label = label, children = {}, width = 0, centre = 0, offset = 0 } ---@type cfg_lsp.Subtree
    if decorate then
      subtree.label, subtree.remark = decorate(label, node, index - 1)
    end
    subtrees[index] = subtree
    if node.parent then
      table.insert(subtrees[node.parent + 1].children, subtree)
    end
  end
  return subtrees[1]
end

--- Draws trees that are to be compared, all in the same way.
---@param trees cfg_lsp.Tree[]
---@param width integer the room for all of them together
---@param decorate? cfg_lsp.Decorate gives the label and the remark of the node with an index from 0
---@return cfg_lsp.Text[][]
function M.draw(trees, width, decorate)
  local roots, needed = {}, 0
  for index, tree in ipairs(trees) do
    if #tree.nodes > MAX_NODES then
      return { { ('With %d nodes, the tree is too large to draw here.'):format(#tree.nodes) } }
    end
    roots[index] = nested(tree, decorate)
    measure(roots[index])
    needed = needed + roots[index].width
  end
  return vim.tbl_map(needed <= width and top_down or outline, roots)
end

return M
