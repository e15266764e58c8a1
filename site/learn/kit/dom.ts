// Builds elements. A string always becomes a text node, so no one's words can become markup.

type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== false && child !== undefined));
  return made;
}

export function button(label: string, onclick: () => void, className = ""): HTMLButtonElement {
  return element("button", { type: "button", className, onclick }, label);
}

export function field(label: string, input: HTMLElement): HTMLElement {
  return element("label", { className: "field" }, element("span", {}, label), input);
}

export function tick(label: string, input: HTMLInputElement): HTMLElement {
  return element("label", { className: "tick" }, input, label);
}

export function notice(
  tone: "error" | "warning" | "",
  text: string,
  ...rest: Child[]
): HTMLElement {
  const role = tone ? "alert" : "status";
  return element("div", { className: `notice ${tone}`, role }, element("p", {}, text), ...rest);
}

/** Finds an element that the page's HTML must have. */
export function required(selector: string): HTMLElement {
  const found = document.querySelector<HTMLElement>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
