-- Handlers run under `pcall`; one in five hundred fails.
local function handle(event, amount)
  if event % 500 == 0 then error("event refused") end
  return amount * 2, event % 3
end

return function()
  local sum = 0
  for event = 1, 300000 do
    local ok, doubled, rest = pcall(handle, event, event % 10)
    sum = sum + (ok and doubled + rest or 1)
  end
  return sum
end
