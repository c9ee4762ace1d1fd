const LINE_END = /[\n\u2028\u2029]|$/g;

function endOfLine(text: string, offset: number): number {
  LINE_END.lastIndex = offset;
  return (LINE_END.exec(text) as RegExpExecArray).index;
}

function endOfComment(text: string, offset: number): number {
  const close = text.indexOf("*/", offset + 2);
  return close < 0 ? text.length : close + 2;
}

/** From the end of a token, the start of the next one: past white space and comments. */
export function nextTokenStart(text: string, tokenEnd: number): number {
  let offset = tokenEnd;
  for (;;) {
    const code = text.charCodeAt(offset);
    if (code === 32 || (code >= 9 && code <= 13) || (code > 127 && /\s/.test(text[offset]))) offset++;
    else if (code !== 47 && code !== 60 && code !== 45) return offset;
    else if (text.startsWith("/*", offset)) offset = endOfComment(text, offset);
    else if (text.startsWith("//", offset) || text.startsWith("<!--", offset)) offset = endOfLine(text, offset);
    else if (text.startsWith("-->", offset) && endOfLine(text, tokenEnd) < offset) offset = endOfLine(text, offset);
    else return offset;
  }
}

/** From the end of an operand, the start of the operator after it: past its closing parentheses too. */
export function operatorStart(text: string, operandEnd: number): number {
  let offset = nextTokenStart(text, operandEnd);
  while (text.charCodeAt(offset) === 41) offset = nextTokenStart(text, offset + 1);
  return offset;
}

export function onSameLine(text: string, from: number, to: number): boolean {
  return !/[\n\u2028\u2029]/.test(text.slice(from, to));
}
