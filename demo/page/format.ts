const LOCALE = 'en-US';

export const formatCount = (count: number): string => count.toLocaleString(LOCALE);

export const countOf = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export const listOf = (names: string[]): string => new Intl.ListFormat('en-GB').format(names);

/** Rounds to `digits` significant digits, but keeps every digit before the point. */
export function formatNumber(value: number, digits = 6): string {
  const magnitude = Math.abs(value);
  if (magnitude === Infinity) return value > 0 ? '∞' : '-∞';
  if (magnitude >= 1e16 || (magnitude < 1e-5 && magnitude > 0)) {
    return value.toExponential(digits - 1).replace(/\.?0*e/, 'e');
  }
  const precision =
    magnitude >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return (value + 0).toLocaleString(LOCALE, precision);
}

export function formatTime(ms: number): string {
  return ms >= 1000 ? `${formatNumber(ms / 1000, 3)} s` : `${formatNumber(ms, 3)} ms`;
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
