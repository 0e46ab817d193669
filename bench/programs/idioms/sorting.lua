-- `table.sort` of numbers, strings and records.
local newRandom = require("random")

return function()
  local random, sum = newRandom(12), 0
  for _ = 1, 4 do
    local numbers, words, records = {}, {}, {}
    for i = 1, 6000 do
      numbers[i] = random()
      words[i] = "w" .. math.floor(random() * 1e6)
      records[i] = { layer = i % 8, y = random(), id = i }
    end
    table.sort(numbers)
    table.sort(words)
    table.sort(records, function(a, b)
      if a.layer ~= b.layer then return a.layer < b.layer end
      return a.y < b.y
    end)
    sum = sum + math.floor(numbers[3000] * 1000) + #words[3000] + records[3000].id
  end
  return sum
end
