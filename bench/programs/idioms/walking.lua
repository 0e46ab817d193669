-- `pairs` over large tables keyed by strings, objects and scattered numbers.
return function()
  local byName, byObject, byNumber = {}, {}, {}
  for i = 1, 5000 do
    byName["unit" .. i], byObject[{ id = i }], byNumber[i * 7919 % 100003] = i, i, i
  end
  local sum = 0
  for _ = 1, 60 do
    for name, value in pairs(byName) do sum = sum + value + #name end
    for object, value in pairs(byObject) do sum = sum + object.id - value end
    for key, value in pairs(byNumber) do sum = sum + (key + value) % 3 end
  end
  return sum
end
