import { basename } from 'node:path';
import { isMap, isNode, isSeq, LineCounter, parseAllDocuments, visit } from 'yaml';
import * as z from 'zod';
import { attempt } from '../../../../server/attempt.js';
import { UsageError } from '../../../core/errors.js';
import { readText } from '../../../core/input/read-text.js';
import { LIMITS } from '../../../core/limits.js';

export const variablesSchema = z.record(z.string(), z.coerce.string()).catch({});
const names = z.array(z.coerce.string()).catch([]);
const headerSchema = z.object({
  name: z.coerce.string().optional(),
  env: variablesSchema,
  tags: names,
  includeTags: names,
  excludeTags: names,
  executionOrder: z.object({ flowsOrder: names }).optional().catch(undefined),
});

export interface Command {
  name: string;
  value: unknown;
  /** Such as `login.yaml:12`. */
  place: string;
  /** Those under its `commands`. */
  inner: Command[];
}

export interface Flow extends z.output<typeof headerSchema> {
  file: string;
  /** Undefined for a workspace's `config.yaml`. */
  commands: Command[] | undefined;
  /** Its `onFlowComplete`. */
  afterwards: Command[];
}

export function readFlow(file: string): Flow {
  const lineCounter = new LineCounter();
  const documents = parseAllDocuments(readText(file, LIMITS.definitionBytes), { lineCounter, uniqueKeys: false });
  const [mistake] = documents.flatMap(({ errors }) => errors);
  if (mistake)
    throw new UsageError(
      `${file}:${mistake.linePos?.[0].line ?? 1}: this is not valid YAML (${mistake.message.replace(/ at line[^]*/, '')}). Correct it there.`,
    );
  const [head, body] = [
    documents.find(({ contents }) => isMap(contents)),
    documents.find(({ contents }) => isSeq(contents)),
  ];
  const isWhole = documents.every((each) => each === head || each === body || attempt(() => each.toJS()) === null);
  if (!isWhole || !(body ?? /^config\.ya?ml$/.test(basename(file))))
    throw new UsageError(
      `${file} is not a flow. One has a header, \`---\` and one list of commands, each after a dash.`,
    );
  // A postcode or a telephone number is typed as it is written.
  for (const document of documents)
    visit(document, { Scalar: (_, node) => void (typeof node.value === 'number' && (node.value = node.source)) });
  const commandsIn = (list: unknown, document = body): Command[] =>
    (isSeq(list) ? list.items.filter(isNode) : []).map((node) => {
      const given: unknown = document && attempt((): unknown => node.toJS(document));
      const [name = 'an empty command', value] =
        typeof given === 'string' ? [given] : (Object.entries(given ?? {})[0] ?? []);
      const place = `${basename(file)}:${lineCounter.linePos(node.range?.[0] ?? 0).line}`;
      return { name, value, place, inner: isMap(node) ? commandsIn(node.getIn([name, 'commands']), document) : [] };
    });
  const header = headerSchema.parse(attempt((): unknown => head?.toJS()) ?? {});
  return {
    ...header,
    file,
    commands: body && [...commandsIn(head?.get('onFlowStart'), head), ...commandsIn(body.contents)],
    afterwards: commandsIn(head?.get('onFlowComplete'), head),
  };
}
