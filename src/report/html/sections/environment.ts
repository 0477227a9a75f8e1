import type { Entry } from '../../../analyse/result.js';
import type { Run } from '../../../core/run/run.js';
import { formatTime } from '../../figures.js';
import { html, type Content } from '../markup.js';
import { card, type Card } from '../parts/card.js';

function factsOf({ id, label, createdAt, target, scenarioHash, provenance }: Run): [name: string, value: string][] {
  const { git, machine, engine, toolVersion } = provenance;
  const commit = git && `${git.commit.slice(0, 7)} ${git.subject}${git.dirty ? ' (with uncommitted changes)' : ''}`;
  return [
    ['Build', label],
    ['Run', `${id}, ${formatTime(createdAt)}`],
    ['Commit', commit ?? 'not known'],
    ['Branch', git?.branch ?? 'not known'],
    ['Target', target === engine ? target : `${target}, ${engine}`],
    ['Machine', machine.cores === 0 ? 'not known' : `${machine.cpu}, ${machine.cores} cores, ${machine.os}`],
    ['Scenario hash', scenarioHash],
    ['cv-bench', toolVersion],
  ];
}

export function environment({ base, head }: Entry): Card {
  const before = new Map(base && factsOf(base));
  const facts = factsOf(head).map(([name, value]): Content => {
    const differs = base && before.get(name) !== value;
    return html`<dt>${name}</dt>
      <dd>${differs ? html`base: ${before.get(name)}<br />head: ${value}` : value}</dd>`;
  });
  return card(
    'Environment',
    false,
    html`<dl>${facts}</dl>
      <details>
        <summary>The scenario’s workload</summary>
        <pre>${JSON.stringify(head.workload, null, 2)}</pre>
      </details>`,
  );
}
