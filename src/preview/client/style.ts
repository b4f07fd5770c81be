/** Sizes are in pixels, since the site sets what `rem` means. */
export const STYLE = `
:host { all: initial !important; position: fixed !important; z-index: 2147483647 !important; direction: ltr !important; }
:host > * {
  color-scheme: light dark;
  --surface: light-dark(#fff, #22252c); --sunken: light-dark(#f3f4f7, #181a1f); --line: light-dark(#d9dce3, #3b404a);
  --text: light-dark(#1b1e24, #eceef2); --soft: light-dark(#5b616e, #a8aebb);
  --accent: light-dark(#2f54d0, #9db4ff); --on-accent: light-dark(#fff, #11172b);
  --shadow: 0 1px 2px #0002, 0 10px 36px #0003; --bar-room: 68px;
  color: var(--text); font: 14px/1.45 system-ui, sans-serif;
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
p, h2, h3, ul { margin: 0; padding: 0; }
.translated { --status: #23a05c; --ink: light-dark(#146c3c, #7fdca8); }
.fuzzy, .warning { --status: #e0a010; --ink: light-dark(#7d5600, #f3cb6b); }
.missing { --status: #9a5cf0; --ink: light-dark(#6a2fc0, #cdb0fb); }
.invalid, .error, .faults { --status: #e0453f; --ink: light-dark(#b3211c, #ffa19d); }

button, select, a { min-height: 32px; padding: 0 11px; border: 0; border-radius: 8px; background: none; color: inherit; font: inherit; cursor: pointer; white-space: nowrap; }
a { display: inline-flex; align-items: center; text-decoration: none; }
select { max-width: 170px; padding: 0 6px; background: var(--sunken); text-overflow: ellipsis; }
button:hover, a:hover { background: var(--sunken); }
button:disabled { opacity: .45; cursor: default; }
button[aria-pressed='true'] { background: color-mix(in srgb, var(--accent) 16%, transparent); color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }

.bar, .panel { position: fixed; border: 1px solid var(--line); border-radius: 14px; background: var(--surface); box-shadow: var(--shadow); }
.bar { inset: auto 0 14px; display: flex; gap: 4px; width: fit-content; max-width: calc(100vw - 16px); margin: auto; padding: 5px; }
.tools { display: flex; gap: 3px; align-items: center; }
.bar.top { inset: 14px 0 auto; }
.bar:has(.tools[hidden]) { margin-left: 14px; }
.handle { color: var(--accent); font-weight: 700; }
.coverage { display: flex; gap: 7px; align-items: center; padding: 0 9px; color: var(--soft); font-variant-numeric: tabular-nums; }
.meter { display: flex; width: 54px; height: 6px; overflow: hidden; border-radius: 3px; background: var(--line); }
.meter > span { background: var(--status); }

.outlines { position: fixed; inset: 0; pointer-events: none; }
.outline { position: absolute; border: 1.5px dashed var(--status); border-radius: 4px; background: color-mix(in srgb, var(--status) 9%, transparent); }
.outline.fuzzy { border-style: dotted; border-width: 2px; }
.outline.invalid { border-style: double; border-width: 3px; }
.outline.active { border: 2px solid var(--status); box-shadow: 0 0 0 3px color-mix(in srgb, var(--status) 25%, transparent); }

.panel { right: 14px; bottom: var(--bar-room); display: flex; flex-direction: column; width: min(460px, 100vw - 28px); max-height: calc(100dvh - var(--bar-room) - 14px); }
.panel.top { top: var(--bar-room); bottom: auto; }
.panel.left { right: auto; left: 14px; }
header, footer { display: flex; gap: 8px; align-items: center; padding: 9px 9px 9px 16px; }
header { border-bottom: 1px solid var(--line); }
footer { flex-wrap: wrap; gap: 6px; justify-content: flex-end; padding-left: 9px; }
footer button { padding: 0 9px; }
h2 { font-size: 15px; }
.close { margin-left: auto; color: var(--soft); }
footer button, .chips button, .small { border: 1px solid var(--line); }
footer .primary { border-color: transparent; background: var(--accent); color: var(--on-accent); font-weight: 600; }
.content { padding: 2px 16px 14px; overflow-y: auto; overscroll-behavior: contain; }
.small { flex: none; min-height: 27px; padding: 0 8px; font-size: 12.5px; }
.state { display: flex; gap: 10px; align-items: center; color: var(--soft); font-size: 13px; }
.panes { display: flex; flex-direction: column; min-height: 0; }
.pane { flex: 0 1 auto; min-height: 76px; padding: 0 16px 12px; overflow-y: auto; overscroll-behavior: contain; outline-offset: -2px; }
.source-pane { padding-bottom: 2px; }
.long .source-pane { border-bottom: 1px solid var(--line); }
.pane .caption { align-items: center; }
.caption .small { min-height: 24px; margin: -4px 0 -2px; font-weight: 400; }
.actions { flex: none; border-top: 1px solid var(--line); }
.saving footer { opacity: .55; }
.caption { display: flex; gap: 12px; justify-content: space-between; margin: 11px 0 4px; color: var(--soft); font-size: 12px; font-weight: 600; }
.context { font-weight: 400; overflow-wrap: anywhere; }
.badge { flex: none; padding: 1px 9px; border-radius: 10px; background: color-mix(in srgb, var(--status) 16%, transparent); color: var(--ink); font-size: 12px; font-weight: 600; }
.source { margin-bottom: 4px; padding: 8px 11px; border-radius: 8px; background: var(--sunken); font-size: 15px; white-space: pre-wrap; overflow-wrap: anywhere; }
code { display: inline-block; max-width: 100%; }
del, ins { border-radius: 3px; box-decoration-break: clone; text-underline-offset: 3px; }
del { background: light-dark(#ffdcd9, #5c2522); color: light-dark(#8f1a15, #ffc4c1); user-select: none; }
ins { background: light-dark(#c9f2d6, #1b4a2e); color: light-dark(#0c4f2a, #b6f2cd); }
del + ins { margin-inline-start: 2px; }
del code, ins code { color: inherit; text-decoration: inherit; }
/* Many screen readers are silent on del and ins, so these give them words that take no room. */
del::before { content: '' / ' removed: '; }
ins::before { content: '' / ' added: '; }
del::after, ins::after { content: '' / ', '; }
summary { margin: 8px 0 4px; color: var(--soft); font-size: 12px; font-weight: 600; cursor: pointer; }
.similar ul { max-height: 150px; overflow-y: auto; }
.similar li { display: flex; gap: 8px; align-items: start; padding: 6px 3px 6px 0; border-top: 1px solid var(--line); }
.similar li > div { flex: 1; min-width: 0; }
.similar .source { margin: 0; padding: 1px 0; background: none; font-size: 13.5px; }
.similar .source:first-child { color: var(--soft); }
code, .chip { color: var(--accent); font: 12.5px ui-monospace, monospace; unicode-bidi: isolate; }
.form { display: grid; grid-template-columns: 116px minmax(0, 1fr); gap: 8px; }
.field.form { margin-top: 9px; }
.reading .source { margin: 4px 0 0; }
.previous .source { color: var(--soft); }
.notes { margin: 7px 0 0 17px; color: var(--soft); font-size: 13px; overflow-wrap: anywhere; }
textarea { display: block; width: 100%; min-height: 40px; padding: 8px 11px; border: 1px solid var(--soft); border-radius: 8px; background: var(--surface); color: inherit; font: inherit; font-size: 15px; field-sizing: content; resize: vertical; }
@supports not (field-sizing: content) { textarea { min-height: 84px; } }
textarea[aria-invalid='true'] { border-color: #e0453f; outline-color: #e0453f; }
.chips { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; margin-top: 10px; }
.inserts { max-height: 76px; margin: 0; padding: 8px 16px 2px; overflow-y: auto; }
.chips .caption { margin: 0 2px 0 0; }
.chip { min-height: 27px; max-width: 100%; padding: 0 8px; overflow: hidden; text-overflow: ellipsis; }
.problem { margin-top: 5px; color: var(--ink); font-size: 13px; overflow-wrap: anywhere; }
.conflict { margin-top: 12px; padding: 11px; border: 1px solid #e0a010; border-radius: 10px; }
.conflict strong { outline: none; }
.rows { margin: 0 -8px; list-style: none; }
.row { display: grid; grid-template-columns: minmax(0, 1fr) auto; gap: 0 12px; align-items: center; width: 100%; padding: 4px 8px; text-align: start; }
.row > [dir] { overflow: hidden; text-overflow: ellipsis; }
.translation { color: var(--soft); font-size: 13px; }
.list { height: 720px; }
.filters { padding: 11px 16px 6px; border-bottom: 1px solid var(--line); }
.filters input { width: 100%; padding: 6px 11px; border: 1px solid var(--soft); border-radius: 8px; background: var(--surface); color: inherit; font: inherit; }
.count { margin-top: 6px; color: var(--soft); font-size: 12px; }
.progress { padding: 16px; outline: none; }
.list:has(.progress) { height: auto; }

/* A paragraph stands beside its field, and each side scrolls by itself. */
@media (min-width: 860px) {
  .panel.long { right: 0; left: 0; width: min(1240px, 100vw - 28px); margin: auto; }
  .long .panes { flex-direction: row; }
  .long .pane { flex: 1 1 0; min-width: 0; }
  .long .source-pane { padding: 0 4px 10px 16px; border: 0; }
  .long textarea { min-height: 84px; }
  .long .actions { display: flex; align-items: center; }
  .long .inserts { flex: 1; padding-bottom: 8px; }
}

.notice { position: fixed; inset: 14px 0 auto; pointer-events: none; }
.notice p { width: fit-content; max-width: min(560px, 90vw); margin: auto; padding: 7px 15px; overflow: hidden; border-radius: 10px; background: var(--text); color: var(--surface); max-height: 75px; animation: leave .3s 3.5s forwards; }
@keyframes leave { to { opacity: 0; } }
.faults { position: fixed; inset: 14px 14px auto; max-width: 820px; max-height: 40vh; margin: auto; padding: 13px 16px; overflow: auto; border: 2px solid var(--status); border-radius: 12px; background: var(--surface); box-shadow: var(--shadow); }
.faults .close { float: right; margin: -6px -9px 0 8px; }
.faults p { margin-top: 6px; color: var(--ink); font: 13px/1.5 ui-monospace, monospace; overflow-wrap: anywhere; }
@media (max-width: 800px) {
  :host > * { --bar-room: 102px; }
  .bar { gap: 0; align-items: start; }
  .tools { display: grid; grid-template-columns: repeat(5, auto); gap: 2px; }
  .bar button, .bar a { padding: 0 6px; font-size: 13px; }
  select { grid-column: span 2; max-width: none; width: 100%; contain: inline-size; }
  .tools > a { grid-area: 1 / 5; }
  .coverage { grid-column: span 2; justify-content: end; }
  .coverage { padding: 0 4px; }
  .panel { max-height: 64dvh; }
  .panel.long, .panel.list { max-height: calc(100dvh - var(--bar-room) - 14px); }
  .inserts { flex-wrap: nowrap; overflow-x: auto; }
  .chip { flex: none; }
  footer { gap: 4px; }
  footer .cancel { display: none; }
  footer button { padding: 0 6px; font-size: 13px; }
}
@media print { :host { display: none !important; } }
`;
