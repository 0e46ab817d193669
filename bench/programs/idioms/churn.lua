-- Keys that come and go: a registry by name, one by rising id, and a queue whose head moves.
return function()
  local names, byName, byId, queue = {}, {}, {}, { first = 1, last = 0 }
  for i = 1, 4096 do names[i] = "effect" .. i end
  local sum = 0
  for tick = 1, 200000 do
    byName[names[tick % 4096 + 1]], byId[tick] = tick, tick
    queue.last = queue.last + 1
    queue[queue.last] = tick
    if tick > 500 then
      local old = queue[queue.first]
      queue[queue.first], queue.first = nil, queue.first + 1
      local name = names[old % 4096 + 1]
      sum = sum + byName[name] % 7 + byId[old] % 5
      byName[name], byId[old] = nil, nil
    end
  end
  return sum
end
