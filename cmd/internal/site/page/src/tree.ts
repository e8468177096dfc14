// A drawn tree. Its nodes outlive a step, so that only those that change are made again.
import { classes, h, iconButton, svg } from "./dom";
import { layOut } from "./layout";
import type { Action, Block, TreeNode } from "./protocol";
import { say } from "./words";

function content(node: TreeNode): Node[] {
  const goals = (node.goals ?? []).flatMap((goal, i, all) => [
    h("span", { class: "goal" }, h("span", { class: classes(goal.selected && "selected", goal.waits && "waits") }, goal.text), i + 1 < all.length && ","),
    " ",
  ]);
  const box = h(
    "span",
    { class: classes("box", node.tone, goals.length === 0 && "bare") },
    node.number && h("span", { class: "number" }, node.number),
    goals.length > 0 && h("span", {}, ...goals),
    ...(node.notes ?? []).map((note) => h("span", { class: "note" }, note)),
    node.status && h("span", { class: "status" }, node.status),
  );
  return node.edge || node.unifier ? [h("span", { class: "edge" }, node.edge && h("b", {}, node.edge), " ", node.unifier), box] : [box];
}

export class TreeView {
  private readonly edges = svg("svg", { "aria-hidden": "true" });
  private readonly sheet = h("div", { class: "sheet", role: "tree" });
  private readonly frame = h("div", { class: "frame" }, this.edges, this.sheet);
  private readonly port = h("div", { class: "port" }, this.frame);
  readonly element: HTMLElement;
  private shown = new Map<string, { element: HTMLElement; written: string }>();
  private nodes: TreeNode[] = [];
  private zoom = innerWidth < 500 ? 0.85 : 1;

  constructor(private readonly act: (action: Action) => void) {
    const zoomBy = (factor: number) => () => {
      this.zoom = Math.min(1.6, Math.max(0.3, this.zoom * factor));
      this.place();
    };
    const controls = h("div", { class: "zoom" }, iconButton("minus", say("zoomOut"), zoomBy(0.8)), iconButton("plus", say("zoomIn"), zoomBy(1.25)));
    this.element = h("div", { class: "tree" }, this.port, controls);
    new ResizeObserver(() => this.place()).observe(this.port);
  }

  /** The page's keys move through a tracer's tree; in any other each node takes the Tab key. */
  show(block: Block, tabs: "pointed" | "all") {
    const earlier = this.shown;
    const levels: number[] = [];
    const hadFocus = this.sheet.contains(document.activeElement);
    this.nodes = block.nodes ?? [];
    this.shown = new Map();
    this.sheet.ariaLabel = block.text?.[0]?.text ?? "";
    this.nodes.forEach((node, i) => {
      const written = JSON.stringify({ ...node, parent: 0, act: 0, current: 0, pointed: 0 });
      const old = earlier.get(node.key);
      const element = old?.element ?? h("button", { type: "button", role: "treeitem" });
      if (old?.written !== written) element.replaceChildren(...content(node));
      element.className = classes("node", node.current && "current", node.pointed && "pointed", node.faint && "faint");
      element.tabIndex = tabs === "all" || node.pointed ? 0 : -1;
      element.ariaLevel = String((levels[i] = (levels[node.parent] ?? 0) + 1));
      element.ariaSelected = String(Boolean(node.pointed));
      element.dataset.act = `node ${node.key}`;
      element.onclick = () => node.act && this.act(node.act);
      this.shown.set(node.key, { element, written });
    });
    for (const [key, { element }] of earlier) if (!this.shown.has(key)) element.remove();
    [...this.shown.values()].forEach(({ element }, i) => this.sheet.children[i] !== element && this.sheet.insertBefore(element, this.sheet.children[i] ?? null));
    if (hadFocus) this.sheet.querySelector<HTMLElement>(".pointed")?.focus({ preventScroll: true });
    this.place();
  }

  /** Lays the tree out, which it can only do once it is on the page. */
  place() {
    if (!this.element.isConnected) return;
    const elements = [...this.shown.values()].map((node) => node.element);
    const boxes = elements.map((element, i) => ({ parent: this.nodes[i]?.parent ?? -1, width: element.offsetWidth, height: element.offsetHeight }));
    // A node's number stands in the gap on its left.
    const across = 14 + 6 * Math.max(1, ...this.nodes.map((node) => node.number?.length ?? 0));
    const { places, width, height } = layOut(boxes, { across, down: 22 });
    const margin = 20;
    const left = Math.max(across, (this.port.clientWidth / this.zoom - width) / 2);
    const paths: SVGElement[] = [];
    let focus = { x: 0, y: 0, width: 0, height: 0 };
    places.forEach(({ x, y }, i) => {
      const [box, node, element] = [boxes[i], this.nodes[i], elements[i]];
      if (!box || !node || !element) return;
      element.style.translate = `${Math.round(left + x - box.width / 2)}px ${margin + y}px`;
      if (node.pointed) focus = { x: left + x - box.width / 2, y: margin + y, ...box };
      const from = places[box.parent];
      if (!from) return;
      const bottom = margin + from.y + (boxes[box.parent]?.height ?? 0);
      const middle = (bottom + margin + y) / 2;
      const d = `M${left + from.x} ${bottom}C${left + from.x} ${middle + 6} ${left + x} ${middle - 8} ${left + x} ${margin + y}`;
      paths.push(svg("path", { d, class: classes(node.dashed && "dashed", node.current && "current") }));
    });
    this.edges.replaceChildren(...paths);
    Object.assign(this.frame.style, { width: `${left + width + margin}px`, height: `${height + 2 * margin}px`, zoom: this.zoom });
    const within = (at: number, room: number, from: number, size: number) =>
      Math.min((from - across) * this.zoom, Math.max(at, (from + size + 2 * margin) * this.zoom - room));
    this.port.scrollTo(within(this.port.scrollLeft, this.port.clientWidth, focus.x, focus.width), within(this.port.scrollTop, this.port.clientHeight, focus.y, focus.height));
  }
}
