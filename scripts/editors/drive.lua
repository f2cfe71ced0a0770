-- Drives the language server from Neovim, in a copy of examples/shop. It exits with 1 at the first wrong answer.
local PATIENCE_MS = 120000

local function check(holds, what)
  if not holds then error(what, 2) end
end

local function run()
  local command = vim.fn.json_decode(vim.env.SHARPWATCH_COMMAND)
  local config = { name = 'sharpwatch', cmd = command, root_dir = vim.fn.getcwd(), flags = { debounce_text_changes = 0 } }
  local buffer = vim.api.nvim_get_current_buf()
  vim.bo.filetype = 'cs'
  local id = vim.lsp.start and vim.lsp.start(config) or vim.lsp.start_client(config)
  vim.lsp.buf_attach_client(buffer, id)
  check(vim.wait(PATIENCE_MS, function() return vim.lsp.get_client_by_id(id).initialized end), 'no answer to initialize')

  -- Asks with the cursor at the start of the first match of a Vim pattern.
  local function ask(method, pattern, more)
    vim.fn.cursor(1, 1)
    check(vim.fn.search(pattern) > 0, 'the file lacks ' .. pattern)
    local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), more or {})
    local answer = (vim.lsp.buf_request_sync(buffer, 'textDocument/' .. method, params, PATIENCE_MS) or {})[id]
    check(answer and answer.result, method .. ' failed: ' .. vim.inspect(answer))
    return answer.result
  end

  local function codes()
    return table.concat(vim.tbl_map(function(each) return each.code or each.user_data.lsp.code end, vim.diagnostic.get(buffer)), ' ')
  end

  local probe = 'class Probe { int Size(Shop.Catalog.Product product) => product.Name.Length; }'
  vim.api.nvim_buf_set_lines(buffer, -1, -1, false, { probe })
  check(ask('definition', 'product\\.\\zsName\\.Length')[1].uri:match('/Product%.cs$'), 'the definition is not in Product.cs')
  check(#ask('references', 'Catalog\\.\\zsProduct product) =>', { context = { includeDeclaration = false } }) > 3, 'too few references')
  check(ask('hover', 'product\\.Name\\.\\zsLength').contents.value:match('int string%.Length'), 'the hover has no signature')
  local labels = vim.tbl_map(function(item) return item.label end, ask('completion', 'product\\.\\zsName\\.Length').items)
  check(vim.tbl_contains(labels, 'Name'), 'Name is not offered')

  vim.api.nvim_buf_set_lines(buffer, -2, -1, false, { (probe:gsub('Length', 'Lenght')) })
  check(vim.wait(PATIENCE_MS, function() return codes() == 'CS1061' end), 'the unsaved typo has the codes: ' .. codes())
  vim.api.nvim_buf_set_lines(buffer, -2, -1, false, {})
  check(vim.wait(PATIENCE_MS, function() return codes() == '' end), 'the error outlasted its typo')
end

local succeeded, failure = pcall(run)
io.stdout:write(succeeded and 'Neovim: definition, references, hover, completion and diagnostics work.\n' or failure .. '\n')
vim.cmd(succeeded and 'quitall!' or 'cquit 1')
