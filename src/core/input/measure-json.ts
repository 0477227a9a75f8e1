/** How deep JSON with comments is nested and about how many values it holds, without the memory that parsing takes. */
export function measureJson(text: string): { nesting: number; values: number } {
  let [depth, nesting, values] = [0, 0, 1];
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (char === '"') index = endOfString(text, index);
    else if (char === '/') index = endOfComment(text, index);
    else if (char === ',') values++;
    else if (char === ']' || char === '}') depth--;
    else if (char === '[' || char === '{') {
      nesting = Math.max(nesting, ++depth);
      values++;
    }
  }
  return { nesting, values };
}

function endOfString(text: string, start: number): number {
  let index = start + 1;
  while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
  return index;
}

function endOfComment(text: string, start: number): number {
  const end = text[start + 1] === '/' ? /[\r\n]/g : text[start + 1] === '*' ? /\*\//g : undefined;
  if (!end) return start;
  end.lastIndex = start + 2;
  return end.test(text) ? end.lastIndex - 1 : text.length;
}
