/** A scenario as JSON, with a line for each step. */
export function scenarioText(scenario: object): string {
  const fields = Object.entries(scenario).filter(([, value]) => value !== undefined);
  const textOf = (value: unknown): string =>
    Array.isArray(value)
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
  return `{\n${fields.map(([key, value]) => `  "${key}": ${textOf(value)}`).join(',\n')}\n}`;
}
