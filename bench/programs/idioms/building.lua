-- Strings built piece by piece: appends, buffers, numbers as text, and keys made from coordinates.
return function()
  local total = 0
  for round = 1, 60 do
    local line = ""
    for i = 1, 300 do line = line .. "item" .. i .. "," end
    local parts = {}
    for i = 1, 1000 do parts[#parts + 1] = ("%03d:%s"):format(i % 1000, tostring(i * round / 4)) end
    local cells = {}
    for y = 1, 30 do
      for x = 1, 30 do cells[x .. "," .. y] = ("#"):rep(x % 4) end
    end
    total = total + #line + #table.concat(parts, " ") + #cells["7,9"] + line:upper():byte(round)
  end
  return total
end
