// How a module must spell a tree's `legacyLiterals`.

export function modernString(raw: string): string {
  return raw.replace(/\\(?:(0(?!\d))|([0-3][0-7]{0,2}|[4-7][0-7]?)|([89])|.)/gs, (whole, nul, octal, digit) => {
    if (octal && !nul) return `\\x${Number.parseInt(octal, 8).toString(16).padStart(2, "0")}`;
    // A plain digit could extend an escape before it.
    return digit ? `\\x3${digit}` : whole;
  });
}

export function modernNumber(raw: string): string {
  return /^0[0-7]+$/.test(raw) ? `0o${raw.slice(1)}` : raw.replace(/^0+/, "");
}
