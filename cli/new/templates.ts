type Template = Record<string, string>;

const GIT_IGNORE = "node_modules/\ndist/\n";

function json(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

/** A Lua string literal. Lua has no `\u` escape of JSON's form. */
function luaString(text: string): string {
  return `"${text.replace(/["\\]|[^ -~\x80-\uffff]/g, (unit) => `\\${String(unit.charCodeAt(0)).padStart(3, "0")}`)}"`;
}

export function luaTemplate(title: string, identity: string): Template {
  return {
    ".gitignore": GIT_IGNORE,
    "conf.lua": `function love.conf(t)
  t.identity = "${identity}" -- players' saves are kept under this name
  t.window.title = ${luaString(title)}
  t.window.width = 800
  t.window.height = 600
end
`,
    "main.lua": `local SPEED = 240 -- pixels a second

local x, y = 400, 300

function love.update(dt)
  if love.keyboard.isDown("left") then x = x - SPEED * dt end
  if love.keyboard.isDown("right") then x = x + SPEED * dt end
  if love.keyboard.isDown("up") then y = y - SPEED * dt end
  if love.keyboard.isDown("down") then y = y + SPEED * dt end
end

function love.draw()
  love.graphics.clear(0.1, 0.1, 0.2)
  love.graphics.setColor(1, 0.6, 0.3)
  love.graphics.circle("fill", x, y, 24)
  love.graphics.setColor(1, 1, 1)
  love.graphics.print("Move with the arrow keys", 20, 20)
end
`,
  };
}

/** `sdkTypes` is the path from the project to the SDK's declarations, so that an editor needs no install there. */
export function typeScriptTemplate(title: string, identity: string, sdkTypes: string): Template {
  return {
    ".gitignore": GIT_IGNORE,
    "tsconfig.json": json({
      compilerOptions: {
        strict: true,
        noEmit: true,
        target: "ES2022",
        module: "Preserve",
        skipLibCheck: true,
        allowArbitraryExtensions: true,
        paths: { "lovec/sdk": [sdkTypes] },
      },
    }),
    "main.ts": `import { graphics, keyboard, run } from "lovec/sdk";

const SPEED = 240; // pixels a second

let x = 400;
let y = 300;

run({
  identity: "${identity}", // players' saves are kept under this name
  window: { title: ${JSON.stringify(title)}, width: 800, height: 600 },
  update(dt) {
    if (keyboard.isDown("left")) x -= SPEED * dt;
    if (keyboard.isDown("right")) x += SPEED * dt;
    if (keyboard.isDown("up")) y -= SPEED * dt;
    if (keyboard.isDown("down")) y += SPEED * dt;
  },
  draw() {
    graphics.clear(0.1, 0.1, 0.2);
    graphics.setColor(1, 0.6, 0.3);
    graphics.circle("fill", x, y, 24);
    graphics.setColor(1, 1, 1);
    graphics.print("Move with the arrow keys", 20, 20);
  },
});
`,
  };
}
