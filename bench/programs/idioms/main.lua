-- Single idioms of Lua, run as a LÖVE project or under a plain Lua. All programs share one process, as a game's systems do.
-- Prints a line a program: BENCH name checksum median-milliseconds.
local PROGRAMS = {
  "building", "walking", "churn", "varargs", "sorting", "lineage", "guarded",
}
local ROUNDS = 5
local now = love and love.timer.getTime or os.clock

local times, checksums = {}, {}
for round = 1, ROUNDS do
  for _, name in ipairs(PROGRAMS) do
    local run = require(name)
    local start = now()
    checksums[name] = run()
    times[name] = times[name] or {}
    times[name][round] = (now() - start) * 1000
  end
end
for _, name in ipairs(PROGRAMS) do
  table.sort(times[name])
  print(string.format("BENCH %s %.0f %.1f", name, checksums[name], times[name][math.ceil(ROUNDS / 2)]))
end
print("BENCH done")
if love then love.event.quit() end
