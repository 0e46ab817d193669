// The script that `lovec dev` adds to the page. It relays the console, shows build errors and reloads.

export const EVENTS_PATH = "lovec-events";
export const CONSOLE_PATH = "lovec-console";

/** What the server sends when a page connects, and after each build. */
export interface BuildEvent {
  /** Differs whenever the page does. */
  build: string;
  /** Syntax errors, as the terminal shows them. */
  problems: string;
}

const PANEL_STYLE =
  "position:fixed;z-index:2147483647;left:0;right:0;top:0;max-height:100%;box-sizing:border-box;overflow:auto;" +
  "margin:0;padding:24px;background:#2b1216f2;color:#ffd9d9;font:15px/1.5 monospace;white-space:pre-wrap";

export function clientMarkup(build: string): string {
  return `<script>{
let waiting = [], isSending = false, panel;
const send = async () => {
  isSending = true;
  await null;
  while (waiting.length > 0) {
    await fetch("/${CONSOLE_PATH}", { method: "POST", body: JSON.stringify(waiting.splice(0, 2000)) }).catch(() => {});
  }
  isSending = false;
};
const relay = (level, text) => {
  waiting.push([level, text]);
  if (!isSending) send();
};
for (const level of ["log", "error"]) {
  const original = console[level];
  console[level] = (...values) => (original(...values), relay(level, values.map(String).join(" ")));
}
addEventListener("error", (event) => relay("error", event.message));
new EventSource("/${EVENTS_PATH}").onmessage = ({ data }) => {
  const { build, problems } = JSON.parse(data);
  if (build !== "${build}") return location.reload();
  panel?.remove();
  if (!problems) return;
  panel = Object.assign(document.createElement("pre"), { id: "lovec-problems", textContent: problems });
  panel.style.cssText = "${PANEL_STYLE}";
  panel.append("\\n\\n", Object.assign(document.createElement("button"), { textContent: "Hide", onclick: () => panel.remove() }));
  document.documentElement.append(panel);
};
}</script>
`;
}
