type Attributes = Record<string, string | number>;

export function element(name: string, attributes: Attributes, content: string | readonly string[] = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`);
  return `<${name}${written.join('')}>${[content].flat().join('')}</${name}>`;
}

/** A drawing whose colours come from the classes in .vitepress/theme/site.css. */
export function drawing(width: number, height: number, parts: readonly string[]): string {
  return element('svg', { class: 'drawing', width, height, viewBox: `0 0 ${width} ${height}` }, parts);
}

export function label(x: number, y: number, text: string | number, anchor = 'middle'): string {
  return element('text', { x, y, 'text-anchor': anchor, 'dominant-baseline': 'central' }, String(text));
}
