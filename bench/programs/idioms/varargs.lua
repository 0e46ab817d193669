-- Arguments passed on, counted, packed and unpacked.
local function total(...)
  local sum = 0
  for i = 1, select("#", ...) do sum = sum + select(i, ...) end
  return sum
end

local function forward(target, ...) return target(...) end
local function bounds(...) return math.min(...), math.max(...) end

local function later(target, ...)
  local saved = { ... }
  return function() return target(unpack(saved)) end
end

return function()
  local sum = 0
  for i = 1, 100000 do
    local low, high = forward(bounds, i % 7, i % 11, 5)
    sum = sum + forward(total, low, high, 3, 4) + later(total, i % 3, 1)()
  end
  return sum
end
