import hljs from 'highlight.js/lib/core';
import javascript from 'highlight.js/lib/languages/javascript';

hljs.registerLanguage('javascript', javascript);

export function highlight(code) {
  return hljs.highlight(code, { language: 'javascript' }).value;
}
