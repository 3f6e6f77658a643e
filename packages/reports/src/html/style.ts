import { Markup } from './markup.ts';

/** Paper is always light. Each state has a sign as well as a colour, and each line a dash. */
export const STYLE = new Markup(`
:root {
  color-scheme: light;
  --paper: #fff; --panel: #f5f6f8; --ink: #1b2230; --muted: #5a6475; --grid: #e2e5ea; --axis: #98a1b0;
  --ok: #1c7443; --warning: #935b00; --breach: #bd2525; --unknown: #7443b8;
  --loss: #d9483b; --gain: #3579c7; --columns: #8c9bb1;
  --s0: #1d5fae; --s1: #c26500; --s2: #0f7f78; --s3: #8d4bb0; --s4: #5a6475;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    color-scheme: dark;
    --paper: #13171e; --panel: #1c222c; --ink: #e3e7ee; --muted: #9ba6b6; --grid: #2a323f; --axis: #5f6b7d;
    --ok: #62c98d; --warning: #e8b34d; --breach: #ff8078; --unknown: #c0a0f5;
    --loss: #e2594d; --gain: #4d92e0; --columns: #71829b;
    --s0: #72b2ff; --s1: #f2a354; --s2: #4fc9bf; --s3: #cf9bec; --s4: #9ba6b6;
  }
}
* { box-sizing: border-box; print-color-adjust: exact; }
body {
  margin: 0 auto; padding: 36px 24px; max-width: 1088px; background: var(--paper); color: var(--ink);
  font: 14px/1.5 system-ui, -apple-system, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif;
  font-variant-numeric: tabular-nums; overflow-wrap: break-word;
}
header p { margin: 0; color: var(--muted); font-size: 12px; letter-spacing: .08em; text-transform: uppercase; }
h1 { margin: 2px 0 20px; font-size: 24px; line-height: 1.25; }
h2 { margin: 40px 0 12px; padding-top: 16px; border-top: 2px solid var(--ink); font-size: 18px; }
h3, figcaption { margin: 0 0 6px; font-size: 15px; font-weight: 600; }
section, figure { margin: 28px 0; }
ul { margin: 0; padding-left: 20px; }
.small { margin: 6px 0 0; color: var(--muted); font-size: 12px; }
.missing { color: var(--muted); }
.ok { --tone: var(--ok); --sign: '✓'; }
.warning { --tone: var(--warning); --sign: '▲'; }
.breach { --tone: var(--breach); --sign: '✕'; }
.unknown { --tone: var(--unknown); --sign: '?'; }
.state { color: var(--tone); font-weight: 600; white-space: nowrap; }
.state::before, .callout::before { content: var(--sign); margin-right: .4em; color: var(--tone); font-weight: 700; }
.callout { padding: 10px 14px; border-left: 4px solid var(--tone); background: var(--panel); }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(160px, 1fr)); gap: 10px; margin: 20px 0; }
.figures div { padding: 12px 14px; border-radius: 4px; background: var(--panel); }
.figures dt, .figures dd + dd { color: var(--muted); font-size: 12px; font-weight: 400; }
.figures dd { margin: 0; font-size: 21px; font-weight: 600; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 4px 8px; text-align: left; vertical-align: baseline; }
th { border-bottom: 1px solid var(--axis); color: var(--muted); font-weight: 600; vertical-align: bottom; }
td { border-bottom: 1px solid var(--grid); }
.figure { text-align: right; }
td.figure { white-space: nowrap; }
.figure + :not(.figure) { padding-left: 20px; }
.groups th { padding: 0 8px 0 28px; border: 0; color: var(--ink); text-align: center; }
.groups span { display: block; border-bottom: 1px solid var(--axis); }
.date { white-space: nowrap; }
.wide { font-size: 12px; }
.wide th, .wide td { padding-inline: 5px; }
.wide .figure + :not(.figure) { padding-left: 12px; }
.grouped td { border: 0; }
.grouped .first td { border-top: 1px solid var(--grid); }
.heat td { border: 2px solid var(--paper); }
.legend { display: flex; flex-wrap: wrap; gap: 2px 20px; margin: 0 0 4px; color: var(--muted); font-size: 12px; }
.legend svg { width: 28px; height: 12px; margin-right: 6px; vertical-align: -1px; }
.chart { display: block; width: 100%; min-width: 640px; }
.chart text { fill: var(--muted); font-size: 11.5px; }
.chart .label { fill: var(--ink); font-size: 12px; }
.halo { paint-order: stroke; stroke: var(--paper); stroke-width: 4px; }
.grid { stroke: var(--grid); }
.axis { stroke: var(--axis); }
.rule { stroke: var(--ink); stroke-width: 1.25; stroke-dasharray: 10 4; }
.line { fill: none; stroke-width: 1.75; stroke-linejoin: round; }
.s0 { stroke: var(--s0); }
.s1 { stroke: var(--s1); stroke-dasharray: 5 3; }
.s2 { stroke: var(--s2); stroke-dasharray: 2 2; }
.s3 { stroke: var(--s3); stroke-dasharray: 9 3 2 3; }
.s4 { stroke: var(--s4); stroke-width: .75; }
.columns { fill: var(--columns); }
.marks { fill: var(--breach); stroke: var(--paper); }
.bar { fill: var(--tone, var(--gain)); }
.bar.negative { fill: var(--loss); }
@page { margin: 14mm; }
@media print {
  body { padding: 0; max-width: none; font-size: 11px; }
  table { font-size: 9px; }
  th, td { padding: 2px 4px; }
  .wide { font-size: 7.5px; }
  .wide th, .wide td { padding-inline: 3px; }
  .figures { grid-template-columns: repeat(auto-fit, minmax(110px, 1fr)); }
  .figures dd { font-size: 15px; }
  .scroll { overflow: visible; }
  .chart { min-width: 0; }
  figure, tr, .figures { break-inside: avoid; }
  h2, h3 { break-after: avoid; }
}
`);
