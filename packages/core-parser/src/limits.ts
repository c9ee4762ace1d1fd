const MIB = 1024 * 1024;

export const LIMITS = {
  fileBytes: 64 * MIB,
  expandedLength: 256 * MIB,
  includes: 100_000,
  includeDepth: 500,
} as const;
