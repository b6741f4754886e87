export type Child = Node | string;

/** A function is a listener, as in `onclick`. `false` and `undefined` leave an attribute out. */
export type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => unknown)>;

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value as EventListener);
    else if (value === false || value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? '' : String(value));
  }
}

function filled<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function find<Found extends Element>(selector: string): Found {
  const found = document.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

/** Unlike `disabled`, this lets a button keep the keyboard's focus. Its listener must check for itself. */
export function setUnavailable(button: HTMLButtonElement, unavailable: boolean): void {
  button.ariaDisabled = String(unavailable);
}

export function prefersStillness(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

export function isSmallScreen(): boolean {
  return matchMedia('(max-width: 720px)').matches;
}
