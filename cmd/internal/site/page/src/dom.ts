// Making elements. Text is always set as text.
import { say } from "./words";

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

/** An attribute whose value is a function listens to that event. */
export function h<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value as EventListener);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

export const classes = (...names: (string | false | undefined)[]) => names.filter(Boolean).join(" ");

export function svg(tag: string, attributes: Record<string, string | number>, ...children: Element[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

const icons = {
  lucarne: "M4 21V10l8-7 8 7v11zM12 3v18M4 13h16",
  start: "M6 5v14M18 6l-7 6 7 6",
  back: "M15 6l-7 6 7 6",
  step: "M9 6l7 6-7 6",
  next: "M4 13l5 5L20 7",
  end: "M18 5v14M6 6l7 6-7 6",
  play: "M7 5l12 7-12 7z",
  pause: "M8 5v14M16 5v14",
  more: "M5 12h.5M12 12h.5M19 12h.5",
  theme: "M12 4a8 8 0 100 16 8 8 0 000-16v16M12 8l5-2M12 12l7-3M12 16l8-3",
  close: "M6 6l12 12M18 6L6 18",
  plus: "M12 6v12M6 12h12",
  minus: "M6 12h12",
  export: "M12 4v11M7 11l5 5 5-5M5 20h14",
  options: "M4 8h16M4 16h16M9 5v6M15 13v6",
};

export const icon = (name: keyof typeof icons) => svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: icons[name] }));

export const button = (label: string, click: () => void, attributes: Attributes = {}) => h("button", { type: "button", click, ...attributes }, label);

export const iconButton = (name: keyof typeof icons, label: string, click: () => void, attributes: Attributes = {}) =>
  h("button", { type: "button", class: "quiet", "aria-label": label, title: label, click, ...attributes }, icon(name));

export function select(options: [value: string, label: string][], value: string, change: (value: string) => void, attributes: Attributes = {}) {
  const list = h("select", { change: () => change(list.value), ...attributes }, ...options.map(([v, label]) => h("option", { value: v }, label)));
  list.value = value;
  return list;
}

export const labelled = (label: string, control: Node) => h("label", { class: "labelled" }, h("span", {}, label), control);

/** Replaces an element's content, and gives the keyboard back to what stands in the place of the control that had it. */
export function refill(element: HTMLElement, ...children: Node[]) {
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  element.replaceChildren(...children);
  if (!focused || focused === element) return;
  const heir = [...element.querySelectorAll<HTMLElement>("[data-act]")].find((e) => e.dataset.act === focused.getAttribute("data-act"));
  if (!heir && !element.hasAttribute("tabindex")) element.tabIndex = -1;
  (heir ?? element).focus({ preventScroll: true });
}

export function dialog(title: string, ...content: Child[]): HTMLDialogElement {
  const box = h("dialog", { "aria-label": title, close: () => box.remove() });
  box.append(h("header", {}, h("h2", {}, title), iconButton("close", say("close"), () => box.close())), h("div", { class: "content" }, ...content));
  document.body.append(box);
  box.showModal();
  box.querySelector<HTMLElement>(".content :is(input, select, button)")?.focus();
  return box;
}

/** Reports whether a key goes to something that is being typed in. A field keeps the focus for a moment after its dialog has closed. */
export const typing = ({ target }: KeyboardEvent) =>
  target instanceof Element && target.matches("input, textarea, select, [contenteditable]") && !target.closest("dialog:not([open])");
