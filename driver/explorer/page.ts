/** The pass explorer: one page that needs nothing else. The user's text reaches it only as JSON, and is shown as text. */

import type { Recording } from "./recorder.ts";

const STYLE = `
:root { color-scheme: light dark; --rule: #8884; --faint: #888; --accent: #3b82f6; }
* { box-sizing: border-box; }
body { margin: 0; height: 100vh; display: grid; font: 13px/1.5 system-ui, sans-serif;
  grid-template: auto minmax(0, 1fr) / 380px minmax(0, 3fr) minmax(0, 2fr); }
header { grid-column: 1 / -1; display: flex; gap: 16px; align-items: center; padding: 8px 12px;
  border-bottom: 1px solid var(--rule); }
header select { max-width: 50vw; }
nav, section { overflow: auto; border-right: 1px solid var(--rule); }
h2 { position: sticky; top: 0; left: 0; margin: 0; padding: 6px 12px; font: inherit; background: Canvas;
  border-bottom: 1px solid var(--rule); }
nav button { display: grid; grid-template-columns: 1fr 60px 70px; gap: 6px; white-space: nowrap; align-items: center; width: 100%;
  padding: 1px 12px; border: 0; background: none; font: inherit; text-align: left; cursor: pointer; }
nav button.unchanged, small { color: var(--faint); }
nav button[aria-current] { background: #3b82f633; }
nav small { text-align: right; }
.bar { height: 8px; min-width: 1px; background: var(--accent); }
pre { margin: 6px 0; width: max-content; min-width: 100%; font: 12px/1.5 ui-monospace, monospace; }
pre > * { display: block; min-height: 1.5em; padding-right: 12px; }
pre > ::before { content: attr(data-margin); display: inline-block; width: 5ch; margin-right: 1ch; text-align: right;
  color: var(--faint); }
ins { background: #22c55e30; text-decoration: none; }
del { background: #ef444428; text-decoration: none; }
mark { background: #eab30838; color: inherit; }
#source > * { cursor: pointer; }
.hide-removed del { display: none; }`;

const SCRIPT = `
const $ = (id) => document.getElementById(id);
const { units, files } = JSON.parse($("recording").textContent);
let unit, position;

function element(tag, text, margin) {
  const made = document.createElement(tag);
  made.textContent = text;
  if (margin) made.dataset.margin = margin;
  return made;
}

function fill(id, children) {
  $(id).replaceChildren();
  for (const child of children) $(id).append(child);
}

function showUnit(index, pass) {
  unit = units[index];
  $("unit").value = index;
  const longest = Math.max(...unit.snapshots.map((snapshot) => snapshot.milliseconds));
  fill("passes", unit.snapshots.map((snapshot, at) => {
    const [button, bar] = [element("button", ""), element("span", "")];
    bar.className = "bar";
    bar.style.width = (100 * snapshot.milliseconds) / longest + "%";
    button.append(element("span", snapshot.pass), bar, element("small", snapshot.milliseconds.toFixed(2) + " ms"));
    button.className = snapshot.lines ? "" : "unchanged";
    button.onclick = () => showPass(at);
    return button;
  }));
  showPass(Math.max(0, unit.snapshots.findIndex((snapshot) => snapshot.pass === pass)));
}

function showPass(at) {
  const snapshot = unit.snapshots[at];
  if (!snapshot) return;
  position = at;
  history.replaceState(null, "", "#" + new URLSearchParams({ unit: unit.name, pass: snapshot.pass }));
  [...$("passes").children].forEach((button, index) => button.toggleAttribute("aria-current", index === at));
  $("passes").children[at].scrollIntoView({ block: "nearest" });
  $("title").textContent = snapshot.pass + " (" + snapshot.language + "): " + snapshot.summary;
  const earlier = unit.snapshots.slice(0, at + 1).findLast((other) => other.lines)?.lines ?? [];
  const lines = snapshot.lines ?? earlier.filter(([change]) => change >= 0).map(([, text]) => [0, text]);
  fill("code", lines.map(([change, text]) => element(["del", "span", "ins"][change + 1], text, "- +"[change + 1])));
  showSource(new Set(snapshot.touched));
}

function showSource(touched) {
  const file = files[unit.file];
  $("path").textContent = file?.path ?? "no source";
  fill("source", (file?.text.split("\\n") ?? []).map((text, index) => {
    const line = element(touched.has(index + 1) ? "mark" : "span", text, index + 1);
    line.title = "Go to the next pass that rewrites this line";
    line.onclick = () => {
      const passes = unit.snapshots.flatMap((snapshot, at) => (snapshot.touched.includes(index + 1) ? [at] : []));
      showPass(passes.find((at) => at > position) ?? passes[0]);
    };
    return line;
  }));
  $("source").querySelector("mark")?.scrollIntoView({ block: "nearest" });
}

fill("unit", units.map(({ name }, index) => new Option(name, index)));
$("unit").onchange = () => showUnit(Number($("unit").value), unit.snapshots[position].pass);
$("removed").onchange = () => document.body.classList.toggle("hide-removed", !$("removed").checked);
document.onkeydown = (event) => {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!step || event.target === $("unit")) return;
  event.preventDefault();
  showPass(position + step);
};
const link = new URLSearchParams(location.hash.slice(1));
const wanted = units.findIndex(({ name }) => (link.has("unit") ? name === link.get("unit") : name.endsWith("::main")));
if (units.length > 0) showUnit(Math.max(0, wanted), link.get("pass"));
else $("title").textContent = "No unit has a name that matches the filter.";`;

export function pageFor(recording: Recording): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Swarf pass explorer</title>
<style>${STYLE}</style>
<header>
  <strong>Swarf pass explorer</strong>
  <select id="unit" aria-label="Function"></select>
  <label><input id="removed" type="checkbox" checked> show removed lines</label>
  <small>↑ and ↓ step through the passes</small>
</header>
<nav id="passes" aria-label="Passes"></nav>
<section><h2 id="title"></h2><pre id="code"></pre></section>
<section><h2 id="path"></h2><pre id="source"></pre></section>
<script id="recording" type="application/json">${JSON.stringify(recording).replaceAll("<", "\\u003c")}</script>
<script>${SCRIPT}</script>
</html>
`;
}
