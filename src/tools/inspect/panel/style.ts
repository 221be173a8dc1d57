const css = `
:host { display: block; color-scheme: light dark }
* { box-sizing: border-box }
[hidden] { display: none }
.panel {
  --back: #fff; --soft: #f1f4f5; --ink: #1d2b2e; --faint: #56666a; --line: #93a1a4;
  --lit: #0b7568; --lit-back: #d9f3ee; --stop: #a8480b; --stop-back: #fde9d8;
  padding: 12px; border: 1px solid var(--line); border-radius: 10px;
  background: var(--back); color: var(--ink); font: 13px/1.4 system-ui, sans-serif;
}
@media (prefers-color-scheme: dark) {
  .panel {
    --back: #14191b; --soft: #20282b; --ink: #e6edee; --faint: #a3b2b5; --line: #66777b;
    --lit: #5fdcc8; --lit-back: #123c36; --stop: #ffb070; --stop-back: #462810;
  }
}
.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 12px }
button, input { padding: 4px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--soft); color: inherit; font: inherit }
button[aria-pressed='true'] { background: var(--ink); color: var(--back) }
button[aria-disabled='true'] { opacity: .5 }
label { display: flex; align-items: center; gap: 4px }
:focus-visible { outline: 2px solid var(--lit); outline-offset: 1px }
.latest { min-height: 2.8em; margin: 8px 0; overflow-wrap: anywhere }
.now { margin: 8px 0 0 }
.leaf.stack { margin-top: 4px; max-height: 8em; overflow: auto; white-space: pre; color: var(--faint) }
.count, .now, .note, .facts, .legend, h3 { color: var(--faint) }
.graph { max-height: 60vh; overflow: auto; border-radius: 6px; background: var(--soft) }
.graph svg { display: block; margin: auto }
.note { padding: 0 12px }
svg text { fill: var(--ink); font: 11px ui-monospace, monospace; text-anchor: middle }
.node rect, .box { fill: var(--back); stroke: var(--line) }
.node.named .title { font-weight: bold }
.node.idle rect, .box.idle { stroke-dasharray: 3 3 }
.node .detail { fill: var(--faint) }
.node.lit rect, .box.lit { fill: var(--lit-back); stroke: var(--lit); stroke-width: 2 }
.node.stopped rect, .node.failed rect, .box.stopped { fill: var(--stop-back); stroke: var(--stop); stroke-width: 2 }
.node[aria-pressed='true'] rect { stroke: var(--ink); stroke-width: 3 }
[role='button'] { cursor: pointer }
.group rect, .box.group { fill: var(--line); fill-opacity: .25; stroke: none }
.edge, .wire { fill: none; stroke: var(--line) }
.edge { marker-end: url(#arrow) }
.inner { stroke-dasharray: 4 3 }
.connect { stroke-width: 3 }
.edge.lit { stroke: var(--lit); stroke-width: 2.5 }
marker path { fill: var(--faint) }
.legend { display: flex; flex-wrap: wrap; gap: 2px 12px; margin-top: 6px; font-size: 12px }
.legend span { display: flex; align-items: center; gap: 4px }
.details { margin-top: 10px; padding: 10px; border: 1px solid var(--line); border-radius: 6px }
h2 { margin: 0; font: bold 14px ui-monospace, monospace; overflow-wrap: anywhere }
h3 { margin: 8px 0 4px; font-size: 12px }
.facts { flex: 1 }
.columns { display: flex; flex-wrap: wrap; gap: 0 16px }
.columns > div { flex: 1 1 220px; min-width: 0; max-height: 280px; overflow: auto; overflow-wrap: anywhere }
.columns > :first-child { flex-grow: 3 }
.columns p { margin: 0 }
summary, .leaf, .path { font: 12px/1.6 ui-monospace, monospace; white-space: pre-wrap }
summary { cursor: pointer; outline-offset: -2px }
details > :not(summary) { margin-left: 14px }
.change { margin-bottom: 4px; padding-left: 8px; border-left: 2px solid var(--lit) }
.path { color: var(--lit) }
.timelines { max-height: 260px; margin-top: 8px; overflow: auto }
.row { display: grid; grid-template-columns: minmax(70px, 170px) minmax(80px, 1fr) minmax(70px, 260px); align-items: center; gap: 10px; height: 24px }
.row span { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; font-family: ui-monospace, monospace; font-size: 12px }
.row .last { color: var(--faint) }
.row svg { width: 100%; height: 22px }
.row line { stroke: var(--line) }
circle { fill: var(--lit); stroke: var(--back) }
circle.stop { fill: var(--back); stroke: var(--stop); stroke-width: 2 }
circle[aria-pressed='true'] { stroke: var(--ink); stroke-width: 3 }
.row text { font-size: 15px; font-weight: bold }
`

/** A constructed sheet passes a content security policy that forbids inline styles. */
export function addStyle(root: ShadowRoot): void {
  const { ownerDocument: document } = root
  const Sheet = document.defaultView?.CSSStyleSheet
  if (Sheet && root.adoptedStyleSheets) {
    const sheet = new Sheet()
    sheet.replaceSync(css)
    root.adoptedStyleSheets = [sheet]
  } else root.append(Object.assign(document.createElement('style'), { textContent: css }))
}
