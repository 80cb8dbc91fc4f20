/** Years from one date to the next. A year has 252 business days. */
export const PATTERNS = { daily: 1 / 252, weekly: 1 / 52, monthly: 1 / 12, quarterly: 1 / 4 };
export type Pattern = keyof typeof PATTERNS;

export const PATTERN_LIST = Object.keys(PATTERNS) as Pattern[];

export const patternOf = (every: number): Pattern | undefined =>
  PATTERN_LIST.find((name) => Math.abs(PATTERNS[name] / every - 1) < 1e-6);
