/** A byte string as a Lua literal. */
export function quoted(text: string): string {
  return `"${text.replace(/[^ !#-[\]-~]/g, (byte) => `\\${String(byte.charCodeAt(0)).padStart(3, "0")}`)}"`;
}

/** Defines `show`, which prints its arguments without addresses and without relying on the order of `pairs`. */
export const SHOW = `local show do
  local type, tostring, select, next, print, concat, sort = type, tostring, select, next, print, table.concat, table.sort
  local function text(value, depth)
    local kind = type(value)
    if kind == "string" then return "'" .. value .. "'" end
    if kind == "cdata" then return (tostring(value):gsub("0x%x+", "address"):gsub("(%a) %d+", "%1")) end
    if kind == "nil" or kind == "number" or kind == "boolean" then return tostring(value) end
    if kind ~= "table" or depth > 2 then return kind end
    local parts = {}
    for key, item in next, value do parts[#parts + 1] = text(key, depth + 1) .. "=" .. text(item, depth + 1) end
    sort(parts)
    return "{" .. concat(parts, ",") .. "}"
  end
  function show(...)
    local parts = {}
    for at = 1, select("#", ...) do parts[at] = text((select(at, ...)), 1) end
    print(concat(parts, " "))
  end
end
`;

/** A line that shows the values of `expressions`, or their error. */
export function attempt(expressions: string): string {
  return `show(pcall(function() show(${expressions}) end))`;
}
