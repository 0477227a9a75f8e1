import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packageFile, toolVersion } from '../../core/system/package-files.js';
import { html, Markup, type Content } from './markup.js';

export interface Page {
  title: string;
  /** What kind of page it is, and when it was measured. */
  masthead: Content;
  body: Content;
  /** False for a page with no charts and nothing to sort, which then carries no script. */
  scripted?: boolean;
}

const asset = (name: string): string => readFileSync(packageFile('dist', 'report', name), 'utf8');

const LOGO = html`<svg viewBox="0 0 24 24" aria-hidden="true">
  <rect width="24" height="24" rx="6" />
  <path d="M4 14h4l2.5-7 3 11 2-6H20" />
</svg>`;

/** One self-contained file. Its policy lets it load nothing, and run no script but its own. */
export function renderPage({ title, masthead, body, scripted = true }: Page): string {
  const script = scripted ? asset('script.js') : '';
  const digest = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${digest}'`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <link rel="icon" href="data:," />
        <title>${title} · cv-bench</title>
        ${new Markup(`<style>${asset('style.css')}</style>`)}
      </head>
      <body>
        <header class="masthead">
          <span class="brand">${LOGO} cv-bench</span>
          <span class="muted">${masthead}</span>
        </header>
        <main>${body}</main>
        <footer>Made by cv-bench ${toolVersion()}. This page works offline.</footer>
        ${scripted && new Markup(`<script>${script}</script>`)}
      </body>
    </html>`.text;
}
