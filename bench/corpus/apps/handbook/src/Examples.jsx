import { highlight } from './highlight.js';

function Example({ title, code }) {
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <pre dangerouslySetInnerHTML={{ __html: highlight(code) }} />
    </figure>
  );
}

export function Examples({ examples }) {
  return (
    <div data-testid="examples">
      {examples.map((example) => (
        <Example key={example.title} {...example} />
      ))}
    </div>
  );
}
