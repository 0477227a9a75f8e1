import type { Edit } from '../app.js';

const HIGHLIGHT = "  return hljs.highlight(code, { language: 'javascript' }).value;\n";
const JAVASCRIPT = "import javascript from 'highlight.js/lib/languages/javascript';\n";
const REGISTER = "hljs.registerLanguage('javascript', javascript);\n";
const MORE_LANGUAGES = ['bash', 'go', 'python', 'ruby', 'typescript'];

export const HANDBOOK_EDITS: Edit[] = [
  {
    name: 'count-results',
    intent: 'everyday',
    files: {
      'src/Search.jsx': [
        ['<ol data-testid', '<section>\n    <p role="status">{found.length} pages</p>\n    <ol data-testid'],
        ['</ol>', '</ol>\n    </section>'],
        ['placeholder="Search"', 'placeholder="Search the handbook"'],
      ],
    },
  },
  {
    name: 'use-clsx',
    intent: 'everyday',
    files: {
      'package.json': [['    "fuse.js"', '    "clsx": "2.1.1",\n    "fuse.js"']],
      'src/Article.jsx': [
        ['import { marked }', "import clsx from 'clsx';\nimport { marked }"],
        ["name === tab ? 'tab open' : 'tab'", "clsx('tab', { open: name === tab })"],
      ],
    },
  },
  {
    name: 'extract-use-json',
    intent: 'everyday',
    files: {
      'src/useJson.js': `import { useEffect, useState } from 'react';
import { getJson } from './data.js';

export function useJson(name) {
  const [value, setValue] = useState(null);
  useEffect(() => {
    let isCurrent = true;
    getJson(name).then((loaded) => isCurrent && setValue(loaded));
    return () => {
      isCurrent = false;
    };
  }, [name]);
  return value;
}
`,
      'src/Article.jsx': [
        ['useEffect, ', ''],
        ["import { getJson } from './data.js';\n", ''],
        ["'./Examples.jsx';\n", "'./Examples.jsx';\nimport { useJson } from './useJson.js';\n"],
        ['[content, setContent] = useState(null)', 'content = useJson(`articles/${page.article}`)'],
        ['  useEffect(() => {\n    getJson(`articles/${page.article}`).then(setContent);\n  }, [page]);\n', ''],
      ],
    },
  },
  {
    name: 'examples-in-batches',
    intent: 'improvement',
    files: {
      'src/Examples.jsx': [
        ['import { highlight }', "import { memo, useEffect, useState } from 'react';\nimport { highlight }"],
        ['function Example({', 'const BATCH = 4;\n\nconst Example = memo(function Example({'],
        ['</figure>\n  );\n}', '</figure>\n  );\n});'],
        [
          '({ examples }) {\n',
          `({ examples }) {
  const [count, setCount] = useState(BATCH);
  useEffect(() => {
    if (count >= examples.length) return;
    const timer = setTimeout(() => setCount(count + BATCH), 10);
    return () => clearTimeout(timer);
  }, [count, examples]);
`,
        ],
        ['examples.map(', 'examples.slice(0, count).map('],
      ],
    },
  },
  {
    name: 'cache-highlighting',
    intent: 'improvement',
    files: {
      'src/highlight.js': [
        ['export function', 'const highlighted = new Map();\n\nexport function'],
        [
          HIGHLIGHT,
          `  if (!highlighted.has(code)) highlighted.set(code, hljs.highlight(code, { language: 'javascript' }).value);
  return highlighted.get(code);
`,
        ],
      ],
    },
  },
  {
    name: 'simplify-search-state',
    intent: 'costly',
    reason: ['response-time'],
    files: {
      'src/Search.jsx': [
        ['useDeferredValue, ', ''],
        ['useDeferredValue(text)', 'text.trim()'],
      ],
      'src/styles.css': [['760px', '780px']],
    },
    fault: [{ file: 'src/Search.jsx', text: 'text.trim()' }],
  },
  {
    name: 'support-every-language',
    intent: 'costly',
    report: 'https://github.com/recharts/recharts.org/pull/359',
    reason: ['content-time'],
    files: {
      'src/highlight.js': [
        [`'highlight.js/lib/core';\n${JAVASCRIPT}\n${REGISTER}`, "'highlight.js';\n"],
        ["{ language: 'javascript' }", '{ language }'],
        ['function highlight(code)', "function highlight(code, language = 'javascript')"],
      ],
      'src/Examples.jsx': [
        ['{ title, code }', '{ title, code, language }'],
        ['highlight(code)', 'highlight(code, language)'],
      ],
    },
    fault: [{ file: 'src/highlight.js', text: "from 'highlight.js';" }],
  },
  {
    name: 'detect-language',
    intent: 'costly',
    reason: ['response-time', 'content-time', 'cpu-time', 'estimated-cpu'],
    files: {
      'src/highlight.js': [
        [
          JAVASCRIPT,
          JAVASCRIPT +
            MORE_LANGUAGES.map((name) => `import ${name} from 'highlight.js/lib/languages/${name}';\n`).join(''),
        ],
        [REGISTER, REGISTER + MORE_LANGUAGES.map((name) => `hljs.registerLanguage('${name}', ${name});\n`).join('')],
        [HIGHLIGHT, '  return hljs.highlightAuto(code).value;\n'],
      ],
      'src/styles.css': [['.hljs-keyword {', '.hljs-built_in,\n.hljs-keyword {']],
    },
    fault: [{ file: 'src/highlight.js', text: 'highlightAuto' }],
  },
  {
    name: 'versioned-content',
    intent: 'costly',
    reason: ['load-time'],
    files: {
      'public/data/site.json': '{ "versions": "versions" }\n',
      'public/data/versions.json': '{ "latest": "v2" }\n',
      'public/data/v2/manifest.json': '{ "locale": "en", "index": "pages" }\n',
      'public/data/v2/en.json': '{ "title": "Platform handbook" }\n',
      'src/main.jsx': [
        [
          "  const pages = await getJson('pages');\n",
          `  const site = await getJson('site');
  const { latest } = await getJson(site.versions);
  const manifest = await getJson(\`\${latest}/manifest\`);
  const messages = await getJson(\`\${latest}/\${manifest.locale}\`);
  const pages = await getJson(manifest.index);
  document.title = messages.title;
`,
        ],
      ],
      'src/data.js': [['Could not load', 'Failed to load']],
    },
    fault: [
      "getJson('site')",
      'getJson(site.versions)',
      'const manifest',
      'const messages',
      'getJson(manifest.index)',
    ].map((text) => ({ file: 'src/main.jsx', text })),
  },
  {
    name: 'hide-draft-pages',
    intent: 'waste',
    report: 'https://github.com/satnaing/astro-paper/pull/71',
    reason: ['cpu-time', 'estimated-cpu'],
    files: {
      'src/Search.jsx': [
        [
          '  const index = useMemo(() => new Fuse(pages, OPTIONS), [pages]);',
          `  const published = pages.filter((page) => !page.isDraft);
  const index = useMemo(() => new Fuse(published, OPTIONS), [published]);`,
        ],
        ['item) : pages;', 'item) : published;'],
      ],
      'src/Article.jsx': [['<nav>', '<nav aria-label="Sections">']],
    },
    fault: [
      { file: 'src/Search.jsx', text: 'const published' },
      { file: 'src/Search.jsx', text: 'new Fuse(published' },
    ],
  },
  {
    name: 'reading-progress',
    intent: 'waste',
    report: 'https://github.com/airbnb/lottie-web/pull/152',
    reason: ['cpu-time', 'estimated-cpu'],
    files: {
      'src/Progress.jsx': `import { useEffect, useRef } from 'react';

export function Progress() {
  const bar = useRef(null);
  useEffect(() => {
    let frame;
    function update() {
      const blocks = [...document.querySelectorAll('main :is(li, p, h2, figure)')];
      const read = blocks.filter((block) => block.getBoundingClientRect().bottom < 0);
      bar.current.style.width = \`\${(100 * read.length) / (blocks.length || 1)}%\`;
      frame = requestAnimationFrame(update);
    }
    update();
    return () => cancelAnimationFrame(frame);
  }, []);
  return <div ref={bar} className="progress" />;
}
`,
      'src/main.jsx': [
        ['import { Search }', "import { Progress } from './Progress.jsx';\nimport { Search }"],
        ['</header>\n', '</header>\n      <Progress />\n'],
      ],
      'src/styles.css': [
        ['.tab {', '.progress {\n  position: fixed;\n  top: 0;\n  height: 3px;\n  background: #2563eb;\n}\n.tab {'],
      ],
    },
    fault: [
      { file: 'src/Progress.jsx', text: 'requestAnimationFrame(update)' },
      { file: 'src/Progress.jsx', text: 'getBoundingClientRect' },
      { file: 'src/main.jsx', text: '<Progress />' },
    ],
  },
];
