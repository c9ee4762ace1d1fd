export function isDigit(character: string): boolean {
  return character >= "0" && character <= "9";
}

export function isAsciiNamePart(character: string): boolean {
  const isLetter = (character >= "a" && character <= "z") || (character >= "A" && character <= "Z");
  return isLetter || isDigit(character) || character === "$" || character === "_";
}

export function isLineEnd(character: string): boolean {
  return character === "\n" || character === "\r" || character === "\u2028" || character === "\u2029";
}
