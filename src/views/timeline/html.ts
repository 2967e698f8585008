const STYLE = `
  html, body { height: 100%; }
  body {
    display: flex; flex-direction: column; margin: 0; padding: 0; overflow: hidden;
    color: var(--vscode-foreground); font-family: var(--vscode-font-family);
  }
  [hidden] { display: none !important; }
  main { display: flex; flex: 1; flex-direction: column; min-height: 0; }
  canvas { display: block; width: 100%; }
  #plot { flex: 1 1 0; min-height: 0; cursor: pointer; touch-action: none; outline: none; }
  #plot:focus-visible { outline: 1px solid var(--vscode-focusBorder); outline-offset: -1px; }
  #legend { flex: none; }
  #empty { margin: 12px 20px; max-width: 48em; line-height: 1.5; }
  #note { margin: 0 8px 2px; font-size: 11px; color: var(--vscode-descriptionForeground); }
  #hover {
    position: fixed; width: max-content; max-width: min(60em, 100vw - 32px); padding: 3px 8px; pointer-events: none;
    white-space: pre-wrap; overflow-wrap: anywhere; font-size: 12px; line-height: 1.4; border-radius: 3px;
    color: var(--vscode-editorHoverWidget-foreground); background: var(--vscode-editorHoverWidget-background);
    border: 1px solid var(--vscode-editorHoverWidget-border);
  }
  #live { position: fixed; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
`;

const KEYS =
  "Timeline. Left and Right choose an event, with Shift within one thread. Up and Down choose a thread. " +
  "Enter moves the debugger to the event. Plus and Minus zoom, 0 shows the whole run, and N goes to the present.";

/** The page holds no text of the user's: its script sets that, and only as text. */
export function timelineHtml(scriptUrl: string): string {
  const nonce = crypto.randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; base-uri 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<title>Timeline</title>
<style nonce="${nonce}">${STYLE}</style>
</head>
<body>
<p id="empty">Open a Pintos test and press F5. Whenever the run stops, its threads and signals are drawn here,
and a click on an event takes the debugger to it.</p>
<main hidden>
<canvas id="plot" tabindex="0" role="application" aria-label="${KEYS}"></canvas>
<canvas id="legend" aria-hidden="true"></canvas>
<p id="note"></p>
</main>
<div id="hover" role="tooltip" hidden></div>
<div id="live" role="status" aria-live="polite"></div>
<script nonce="${nonce}" src="${scriptUrl}"></script>
</body>
</html>`;
}
