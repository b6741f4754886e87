const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const THREE_DIGITS = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

export function formatCount(count: number): string {
  return WHOLE.format(count);
}

export function formatFigure(figure: number): string {
  return THREE_DIGITS.format(figure);
}

export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatTime(ms: number): string {
  if (ms >= 1000) return `${formatFigure(ms / 1000)} s`;
  return ms >= 1 ? `${formatFigure(ms)} ms` : `${formatFigure(ms * 1000)} µs`;
}

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${formatFigure(bytes / 1000 ** power)} ${['B', 'kB', 'MB', 'GB'][power]}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
