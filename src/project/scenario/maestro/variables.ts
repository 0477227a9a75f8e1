import { refuse } from '../translation.js';

export type Variables = Readonly<Record<string, string>>;

const OPERAND = String.raw`\s*([A-Za-z_]\w*|'[^']*'|"[^"]*"|-?\d+(?:\.\d+)?)\s*`;
const EXPRESSION = new RegExp(`^${OPERAND}(?:(\\|\\||[=!]==?)${OPERAND})?$`);

/**
 * Maestro runs what is in `${}` as JavaScript. A name, a default and a comparison are understood here. A name that no
 * flow gives is left to the environment, as Maestro's `-e` and `MAESTRO_` variables are.
 */
export function fillIn(text: string, variables: Variables): string {
  return text.replace(/\\?\$\{([^}]*)\}/g, (whole, code: string) => {
    if (whole.startsWith('\\')) return whole.slice(1);
    const [, left = refuse(`it runs the script ${whole}`), operator, right = ''] = EXPRESSION.exec(code) ?? [];
    const valueOf = (operand: string): string | undefined =>
      /^(['"\d-]|true$|false$)/.test(operand)
        ? operand.replace(/^['"]|['"]$/g, '')
        : Object.hasOwn(variables, operand)
          ? variables[operand]
          : undefined;
    const [first, second] = [valueOf(left), valueOf(right)];
    // The value of a variable that is a script itself.
    if (first?.includes('${')) refuse(`${left} is the script ${first}`);
    if (operator === undefined) return first ?? `{env:${left}}`;
    if (operator === '||') return first || (second ?? `{env:${right}}`);
    if ([first, second].some((value) => value === undefined || value.includes('{env:')))
      refuse(`${whole} depends on a variable that no flow gives`);
    return String((first === second) === operator.startsWith('='));
  });
}
