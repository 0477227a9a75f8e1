/** An argument as it must be typed: for a POSIX shell, or on Windows in the way that cmd and PowerShell share. */
export function shellWord(argument: string, platform = process.platform): string {
  if (platform !== 'win32')
    return /^[\w@%+=:,./-]+$/.test(argument) ? argument : `'${argument.replaceAll("'", `'\\''`)}'`;
  if (/^[\w+=:./\\-]+$/.test(argument)) return argument;
  // Backslashes escape only where a quote follows them.
  return `"${argument.replace(/(\\+)(?="|$)/g, '$1$1').replaceAll('"', '""')}"`;
}
