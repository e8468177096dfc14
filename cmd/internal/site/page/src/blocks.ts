// The engine's blocks as elements.
import temml from "temml";
import { type Child, classes, h, refill } from "./dom";
import type { Action, Block, Text } from "./protocol";
import { highlighted } from "./syntax";
import { TreeView } from "./tree";

/** What the blocks of one screen can do. */
export interface Context {
  act(action: Action): void;
  /** Makes the number of a node a link to it. */
  linksNodes?: boolean;
  images?: Record<string, string>;
  exercise?(block: Block): HTMLElement;
  tree?(block: Block): HTMLElement;
}

export function spans(text: Text | null | undefined, context?: Context): Child[] {
  return (text ?? []).map(({ text, role }) => {
    if (role === "node" && context?.linksNodes) return h("button", { type: "button", class: "link", click: () => context.act({ do: "node", n: Number(text) }) }, text);
    return !role || role === "node" ? text : h(role === "struck" ? "del" : "code", { class: role }, text);
  });
}

export const blocks = (all: Block[] | null | undefined, context: Context): Node[] => (all ?? []).map((block) => render(block, context));

function control(block: Block, context: Context) {
  const { act } = block;
  return {
    type: "button",
    click: () => act && context.act(act),
    "data-act": JSON.stringify({ ...act, open: undefined }),
    "aria-keyshortcuts": block.key,
    "aria-pressed": block.on === undefined ? undefined : String(block.on),
  };
}

function row(block: Block, context: Context) {
  const inner = block.act ? undefined : context;
  const attributes = { class: classes("row", block.tone), style: block.level && `--level:${block.level}` };
  const content = [block.label && h("span", { class: "label" }, ...spans(block.label, inner)), h("span", { class: "text" }, ...spans(block.text, inner))];
  const results = (block.parts ?? []).map((part) => h("span", { class: classes("result", part.tone) }, ...spans(part.text)));
  return block.act ? h("button", { ...attributes, ...control(block, context) }, ...content, ...results) : h("div", attributes, ...content);
}

function field(block: Block, context: Context) {
  const input = h("input", { value: block.value, spellcheck: "false", autocapitalize: "off", "data-act": block.act?.do });
  const submit = (event: Event) => {
    event.preventDefault();
    if (block.act) context.act({ ...block.act, text: input.value });
  };
  return h("form", { class: "bar", submit }, h("label", {}, ...spans(block.label), " ", input), h("button", {}, ...spans(block.text)));
}

function math(block: Block) {
  const element = h("span", {}, ...spans(block.text));
  try {
    if (block.value) temml.render(block.value, element, { displayMode: block.name === "display", throwOnError: true });
  } catch {
    element.replaceChildren(h("span", {}, ...spans(block.text)));
  }
  return element;
}

function imageAt(path: string, images: Context["images"]) {
  try {
    return images?.[decodeURIComponent(new URL(path, "file:///").pathname.slice(1))];
  } catch {
    return undefined;
  }
}

function element(block: Block, context: Context): Node {
  const content = [...spans(block.text), ...blocks(block.parts, context)];
  const { name, value = "" } = block;
  if (name === "img") {
    const src = imageAt(value, context.images);
    if (src?.startsWith("data:image/")) return h("img", { src, alt: block.text?.[0]?.text ?? "" });
    return src ? h("a", { href: src, download: value }, ...content) : h("em", {}, ...content);
  }
  if (name === "a") return h("a", { href: value, "aria-current": block.on && "true", ...(value.startsWith("#") ? {} : { target: "_blank", rel: "noreferrer" }) }, ...content);
  return h((name ?? "span") as "span", { class: classes(value, block.tone) || undefined, start: block.level }, ...content);
}

function render(block: Block, context: Context): Node {
  switch (block.kind) {
    case "paragraph":
      return h("p", { class: classes("said", block.tone, block.name) }, ...spans(block.text, context));
    case "row":
      return row(block, context);
    case "code":
      return h("pre", { tabindex: 0 }, block.value);
    case "program":
      return highlighted(block.value ?? "", block.name ?? "");
    case "button":
      return h("button", { class: block.tone, ...control(block, context) }, ...spans(block.text));
    case "field":
      return field(block, context);
    case "group": {
      const title = block.text && h("h3", {}, ...spans(block.text));
      return h("div", { class: classes(block.name, block.value, block.tone) }, title, ...blocks(block.parts, context));
    }
    case "tree":
      return context.tree?.(block) ?? h("div");
    case "math":
      return math(block);
    case "exercise":
      return context.exercise?.(block) ?? h("div");
    case "element":
      return element(block, context);
  }
}

/** A place for blocks that are replaced at each reply. Its trees keep their nodes. */
export class Panel {
  readonly element: HTMLElement;
  private readonly trees = new Map<string, TreeView>();

  constructor(
    className: string,
    private readonly context: Context,
  ) {
    this.element = h("div", { class: className });
  }

  show(all: Block[] | null | undefined) {
    const drawn: [TreeView, Block][] = [];
    const tree = (block: Block) => {
      const view = this.trees.get(block.name ?? "") ?? new TreeView((action) => this.context.act(action));
      this.trees.set(block.name ?? "", view);
      drawn.push([view, block]);
      return view.element;
    };
    refill(this.element, ...blocks(all, { ...this.context, tree }));
    for (const [view, block] of drawn) view.show(block, "all");
  }
}
