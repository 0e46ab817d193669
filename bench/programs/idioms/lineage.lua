-- Methods and defaults found eight classes up, and a chain of calls to the parent.
local Root = { weight = 2 }
Root.__index = Root
function Root:mass() return self.size * self.weight end
function Root:describe() return 1 end

local Leaf = Root
for depth = 1, 8 do
  local Parent = Leaf
  Leaf = setmetatable({}, Parent)
  Leaf.__index = Leaf
  if depth % 2 == 0 then
    function Leaf:describe() return Parent.describe(self) + depth end
  end
end

return function()
  local things, sum = {}, 0
  for i = 1, 500 do things[i] = setmetatable({ size = i % 9 }, Leaf) end
  for _ = 1, 600 do
    for _, thing in ipairs(things) do
      if not thing.hidden then sum = sum + thing:mass() + thing:describe() end
    end
  end
  return sum
end
