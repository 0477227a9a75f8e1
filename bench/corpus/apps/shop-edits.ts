import type { Edit } from '../app.js';

const PHOTO_STATE = '  const [hasPhoto, setHasPhoto] = useState(false);\n';

export const SHOP_EDITS: Edit[] = [
  {
    name: 'bump-react',
    intent: 'everyday',
    files: { 'package.json': [['"19.2.0"', '"19.2.3"']] },
  },
  {
    name: 'low-stock-badge',
    intent: 'everyday',
    files: {
      'src/Card.jsx': [
        ['</strong>\n', '</strong>\n      {product.stock < 3 && <small className="low">Almost gone</small>}\n'],
      ],
      'src/styles.css': [['.stars {', '.low {\n  color: #b91c1c;\n}\n.stars {']],
    },
  },
  {
    name: 'fade-in-photo',
    intent: 'everyday',
    files: {
      'src/styles.css': [['  opacity: 0;\n', '  opacity: 0;\n  transition: opacity 150ms ease-out;\n']],
      'src/QuickView.jsx': [['>Close<', '>Keep looking<']],
    },
  },
  {
    name: 'extract-field',
    intent: 'everyday',
    files: {
      'src/Field.jsx': `export function Field({ label, error, children }) {
  return (
    <>
      <label>
        {label}
        {children}
      </label>
      {error && <p role="alert">{error}</p>}
    </>
  );
}
`,
      'src/Checkout.jsx': [
        ['import { money }', "import { Field } from './Field.jsx';\nimport { money }"],
        [
          '<label>\n        Postcode',
          `<Field label="Postcode" error={errors.postcode && 'A postcode has four or five digits.'}>`,
        ],
        ['<label>\n        Street', `<Field label="Street" error={errors.street && 'Enter a street.'}>`],
        ['<label>\n        Country', '<Field label="Country">'],
        ['</label>', '</Field>'],
        ['      {errors.postcode && <p role="alert">A postcode has four or five digits.</p>}\n', ''],
        ['      {errors.street && <p role="alert">Enter a street.</p>}\n', ''],
      ],
    },
  },
  {
    name: 'prefetch-checkout',
    intent: 'improvement',
    files: {
      'src/QuickView.jsx': [
        ['{ useState }', '{ useEffect, useState }'],
        ['import { money }', "import { getTerms } from './data.js';\nimport { money }"],
        [
          PHOTO_STATE,
          `${PHOTO_STATE}  useEffect(() => {
    if (!hasPhoto) return;
    import('./Checkout.jsx');
    getTerms();
  }, [hasPhoto]);
`,
        ],
      ],
    },
  },
  {
    name: 'show-more-button',
    intent: 'improvement',
    files: {
      'src/Catalogue.jsx': [
        ['export function', 'const PAGE_SIZE = 40;\n\nexport function'],
        ['  const room =', '  const [limit, setLimit] = useState(PAGE_SIZE);\n  const room ='],
        ['shown.map(', 'shown.slice(0, limit).map('],
        [
          '</ul>\n',
          '</ul>\n      {limit < shown.length && <button onClick={() => setLimit(limit + PAGE_SIZE)}>Show more</button>}\n',
        ],
      ],
    },
  },
  {
    name: 'sharper-photo',
    intent: 'costly',
    report: 'https://github.com/smgdkngt/dobase/pull/170',
    reason: ['content-time'],
    files: {
      'src/QuickView.jsx': [['-medium.png', '-original.png']],
      'src/styles.css': [['  height: 300px;\n', '  height: 300px;\n  object-fit: cover;\n']],
      'src/Catalogue.jsx': [['All products', 'Our range']],
    },
    fault: [{ file: 'src/QuickView.jsx', text: '-original.png' }],
  },
  {
    name: 'confirm-added',
    intent: 'costly',
    reason: ['content-time'],
    files: {
      'src/QuickView.jsx': [
        [PHOTO_STATE, `${PHOTO_STATE}  const [isAdded, setIsAdded] = useState(false);\n`],
        ['    onClose();\n', '    setIsAdded(true);\n    setTimeout(onClose, 600);\n'],
        ['Add for {money(product.cents)}', "{isAdded ? 'Added' : `Add for ${money(product.cents)}`}"],
      ],
      'src/Checkout.jsx': [['Enter a street.', 'Enter a street and number.']],
    },
    fault: [{ file: 'src/QuickView.jsx', text: 'setTimeout(onClose, 600)' }],
  },
  {
    name: 'fit-names',
    intent: 'costly',
    report: 'https://github.com/novasamatech/nova-spektr/issues/3594',
    reason: ['load-time', 'response-time', 'content-time', 'cpu-time', 'estimated-cpu'],
    files: {
      'src/OneLine.jsx': `import { useLayoutEffect, useRef } from 'react';

export function OneLine({ text }) {
  const ref = useRef(null);
  useLayoutEffect(() => {
    const heading = ref.current;
    const words = text.split(' ');
    heading.textContent = text;
    while (words.length > 1 && heading.scrollWidth > heading.clientWidth) {
      words.shift();
      heading.textContent = \`… \${words.join(' ')}\`;
    }
  }, [text]);
  return <h2 ref={ref} title={text} />;
}
`,
      'src/Card.jsx': [
        ["'./money.js';\n", "'./money.js';\nimport { OneLine } from './OneLine.jsx';\n"],
        ['<h2>{product.name}</h2>', '<OneLine text={product.name} />'],
      ],
      'src/styles.css': [
        ['.card h2 {\n', '.card h2 {\n  overflow: hidden;\n  white-space: nowrap;\n'],
        ['#ddd', '#e2ddd3'],
      ],
    },
    fault: [
      { file: 'src/OneLine.jsx', text: 'heading.scrollWidth' },
      { file: 'src/OneLine.jsx', text: 'heading.textContent = text' },
      { file: 'src/Card.jsx', text: '<OneLine' },
    ],
  },
  {
    name: 'remember-last-viewed',
    intent: 'waste',
    reason: ['cpu-time', 'estimated-cpu', 'response-time'],
    files: {
      'src/Catalogue.jsx': [
        [
          '  return (\n    <main',
          `  function view(product) {
    sessionStorage.setItem('last-viewed', product.id);
    setViewed(product);
  }
  return (
    <main`,
        ],
        ['onView={setViewed}', 'onView={view}'],
      ],
      'src/Card.jsx': [['className="stars"', 'className="stars" role="img" aria-label={`${product.stars} stars`}']],
    },
    fault: [
      { file: 'src/Catalogue.jsx', text: 'onView={view}' },
      { file: 'src/Catalogue.jsx', text: 'function view(' },
    ],
  },
  {
    name: 'suggest-similar',
    intent: 'leak',
    reason: ['leak', 'memory'],
    files: {
      'src/useSimilar.js': `import { useEffect, useState } from 'react';
import { useShop } from './store.js';

function phrasesOf({ description }) {
  const words = description.toLowerCase().split(' ');
  return new Set(words.flatMap((_, at) => [1, 2, 3].map((length) => words.slice(at, at + length).join(' '))));
}

export function useSimilar(product) {
  const [similar, setSimilar] = useState(null);
  useEffect(() => {
    const own = phrasesOf(product);
    const ranked = useShop.getState().products.map((other) => {
      const phrases = phrasesOf(other);
      return { ...other, phrases, shared: [...phrases].filter((phrase) => own.has(phrase)) };
    });
    ranked.sort((a, b) => b.shared.length - a.shared.length);
    const choose = ({ basket }) =>
      setSimilar(ranked.find(({ id }) => id !== product.id && !basket.some((item) => item.id === id)));
    choose(useShop.getState());
    useShop.subscribe(choose);
  }, [product]);
  return similar;
}
`,
      'src/QuickView.jsx': [
        ["'./store.js';\n", "'./store.js';\nimport { useSimilar } from './useSimilar.js';\n"],
        [PHOTO_STATE, `${PHOTO_STATE}  const similar = useSimilar(product);\n`],
        ['</Dialog.Close>\n', '</Dialog.Close>\n          {similar && <p>Goes well with: {similar.name}</p>}\n'],
      ],
    },
    fault: [{ file: 'src/useSimilar.js', text: 'useShop.subscribe(choose)' }],
  },
];
