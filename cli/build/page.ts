// Everything put into a page is ASCII, and the template is handled as bytes, so its own encoding does not matter.
import type { PackSource } from "../../sdk/host/pack.js";
import { inertJson, recordOf } from "../output/record.js";
import { decodeText, toByteString } from "../project/files.js";

/** What the page tells the script, in its `data-game` attribute. */
export interface PageSettings {
  name: string;
  packs: PackSource[];
}

export interface Page {
  title: string;
  /** The markup that starts the game. */
  game: string;
  /** The other files of the build. */
  siblings: string[];
  template?: Uint8Array;
}

/** The script removes this element, and the host's loading screen takes over. */
export const WAITING_ID = "lovec-waiting";

const DEFAULT_TEMPLATE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>{{title}}</title>
<link rel="icon" href="data:,">
<style>
html, body { margin: 0; height: 100%; overflow: hidden; background: #000 }
#${WAITING_ID}, noscript { position: fixed; top: 45%; width: 100%; margin: 0; color: #aaa; font: 16px sans-serif; text-align: center }
noscript { background: #000 }
</style>
</head>
<body>
{{game}}
</body>
</html>
`;

const WAITING = `<p id="${WAITING_ID}">Loading&hellip;</p><noscript>This game needs JavaScript.</noscript>`;
const OFFER_RETRY = `document.getElementById("${WAITING_ID}").innerHTML = "The game could not be downloaded. <button onclick=location.reload()>Retry</button>"`;

export function escapeHtml(text: string): string {
  return text.replace(/[<>&"']|[^\n -~]/gu, (character) => `&#${character.codePointAt(0)};`);
}

export function linkedGame(scriptName: string, settings: PageSettings): string {
  const attributes = `data-game="${escapeHtml(inertJson(settings))}" onerror="${escapeHtml(OFFER_RETRY)}"`;
  return `${WAITING}\n<script src="${scriptName}" charset="utf-8" ${attributes}></script>`;
}

/** The script runs from a blob: inline, its lines would shift, and errors find their Lua lines by them. */
export function embeddedGame(script: string, notices: string, settings: PageSettings): string {
  return `${WAITING}
<!--\n${escapeHtml(notices).replace(/&#(34|39);/g, (_, code: string) => String.fromCharCode(Number(code)))}\n-->
<script>{
const script = document.createElement("script");
script.dataset.game = JSON.stringify(${inertJson(settings)});
script.src = URL.createObjectURL(new Blob([${inertJson(script)}], { type: "text/javascript;charset=utf-8" }));
document.currentScript.after(script);
}</script>`;
}

function templateBytes(template: Uint8Array): string {
  const isUtf16 = /^(\xff\xfe|\xfe\xff)/.test(toByteString(template.subarray(0, 2)));
  return toByteString(isUtf16 ? Buffer.from(`\ufeff${decodeText(template)}`) : template);
}

export function renderPage({ title, game, siblings, template }: Page): Uint8Array {
  let text = template ? templateBytes(template) : DEFAULT_TEMPLATE;
  if (!/\{\{\s*game\s*\}\}/.test(text)) text = text.replace(/(?=<\/body\s*>)(?![^]+<\/body)|$/i, "{{game}}\n");
  // One pass, so that a placeholder in the title stays text.
  text = text.replace(/\{\{\s*(title|game)\s*\}\}/g, (_, name) => (name === "title" ? escapeHtml(title) : game));
  return Buffer.from(`${text}<!-- ${recordOf(siblings)} -->\n`, "latin1");
}
