const GAP = 24; // what folding leaves of an empty strip
const FOLD_HEIGHT = 14; // of the words under a folded node

function union(areas) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of areas) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return left > right ? { x: 0, y: 0, width: 1, height: 1 } : { x: left, y: top, width: right - left, height: bottom - top };
}

function parseArea(numbers) {
  const [x, y, width, height] = numbers.map(Number);
  return { x, y, width, height };
}

const areaOf = (rect) => parseArea(["x", "y", "width", "height"].map((name) => rect.getAttribute(name)));

// squeeze gives the map of x that narrows every wide strip which no area touches.
// It keeps the order of things and the size of the areas, so it makes no overlap.
function squeeze(areas) {
  const strips = [];
  let end;
  for (const { x, width } of areas.sort((a, b) => a.x - b.x)) {
    if (x - end > GAP) strips.push({ start: end + GAP / 2, width: x - end - GAP });
    end = Math.max(end ?? x, x + width);
  }
  return (x) => strips.reduce((to, strip) => to - clamp(x - strip.start, 0, strip.width), x);
}

// A Tree shows the drawing as of a moment of the run, less what is folded. Its nodes are in preorder.
class Tree {
  nodes = [];
  moment = Infinity;
  current = null;
  #place = (x) => x;

  constructor(scene) {
    for (const element of scene.querySelectorAll(".node")) {
      const item = element.querySelector(".item");
      const label = element.querySelector(".label");
      const frame = element.querySelector(".frame rect");
      const line = element.querySelector(".line path");
      this.nodes.push({
        element, item, label, frame, line,
        parent: this.nodes[element.dataset.parent],
        shown: Number(element.dataset.shown),
        settled: Number(element.dataset.settled),
        spoken: item.getAttribute("aria-label"),
        spokenEarly: element.querySelector(".early")?.dataset.spoken,
        box: areaOf(item.querySelector(".box")),
        labelArea: label && parseArea(label.dataset.area.split(" ")),
        frameArea: frame && areaOf(frame),
        points: line?.getAttribute("d"),
      });
    }
    this.links = [...scene.querySelectorAll(".link")].map((element) => ({
      element, from: this.nodes[element.dataset.from], to: this.nodes[element.dataset.to],
      area: element.getBBox(),
    }));
    this.panels = [...scene.querySelectorAll(".panel")].map((element) => ({
      area: element.getBBox(),
      rects: [...element.querySelectorAll("rect")].map((rect) => ({ rect, area: areaOf(rect) })),
      texts: [...element.querySelectorAll("text")].map((text) => ({ text, area: text.getBBox() })),
    }));
    this.update();
    this.choose(this.nodes[0]);
  }

  // area gives the place of a node with its edge's label.
  area(node) {
    return this.#moved(union([node.box, node.labelArea ?? node.box]));
  }

  // face gives the place of a node alone.
  face(node) {
    return this.#moved(node.box);
  }

  // extent gives the place of all that is not folded away, by the end of the run.
  extent() {
    const frames = this.nodes.filter((n) => !n.buried && n.frame).map((n) => n.frameArea);
    const all = this.#moved(union([...this.#solids(), ...frames, ...this.panels.map((p) => p.area)]));
    return { ...all, height: all.height + FOLD_HEIGHT };
  }

  // nearest gives a node if it shows, or else its nearest ancestor that does.
  nearest(node) {
    while (node?.parent && !node.visible) node = node.parent;
    return node;
  }

  // choose makes a node the tree's one stop for the Tab key.
  choose(node) {
    this.chosen?.item.removeAttribute("tabindex");
    this.chosen = node;
    node?.item.setAttribute("tabindex", "0");
  }

  // neighbour gives the next node that shows, after the chosen one (1) or before it (-1).
  neighbour(direction) {
    const visible = this.nodes.filter((n) => n.visible);
    return visible[visible.indexOf(this.chosen) + direction] ?? this.chosen;
  }

  // changes gives the nodes that appeared, or whose fate became known, at this moment.
  changes() {
    return this.nodes.filter((n) => n.visible && (n.shown === this.moment || n.settled === this.moment));
  }

  toggle(node) {
    if (node.below > 0) this.refold([node], !node.folded);
  }

  // expose unfolds whatever hides a node.
  expose(node) {
    const folded = [];
    for (let n = node?.parent; n; n = n.parent) if (n.folded) folded.push(n);
    if (folded.length > 0) this.refold(folded, false);
  }

  // whole shows the finished tree with nothing folded, until the function that it returns is called.
  whole() {
    const { moment, current } = this;
    const folded = this.nodes.filter((n) => n.folded);
    Object.assign(this, { moment: Infinity, current: null }).refold(folded, false);
    return () => Object.assign(this, { moment, current }).refold(folded, true);
  }

  refold(nodes, folded) {
    for (const n of nodes) n.folded = folded;
    this.update();
    this.#place = this.nodes.some((n) => n.folded) ? squeeze(this.#solids()) : (x) => x;
    this.#arrange();
  }

  update() {
    for (const n of this.nodes) {
      n.buried = Boolean(n.parent && (n.parent.buried || n.parent.folded));
      n.born = n.shown <= this.moment && (n.parent?.born ?? true);
      n.visible = n.born && !n.buried;
      n.below = 0;
      n.onBranch = false;
    }
    for (let i = this.nodes.length - 1; i >= 0; i--) {
      const n = this.nodes[i];
      if (n.parent && n.born) n.parent.below += n.below + 1;
    }
    const current = this.nearest(this.current);
    for (let n = current; n; n = n.parent) n.onBranch = true;
    for (const n of this.nodes) this.#paint(n, n === current);
    for (const { element, from, to } of this.links) {
      element.classList.toggle("off", from?.visible === false || to?.visible === false || from?.settled > this.moment);
    }
  }

  #paint(n, current) {
    const unsettled = n.spokenEarly !== undefined && n.settled > this.moment;
    const hiding = n.folded ? n.below : 0;
    const state = n.visible ? [unsettled, current, n.onBranch, n.below > 0, hiding].join() : "off";
    if (state === n.state) return;
    n.state = state;
    const { classList } = n.element;
    classList.toggle("off", !n.visible);
    classList.toggle("unsettled", unsettled);
    classList.toggle("current", current);
    classList.toggle("branch", n.onBranch);
    const set = (name, value) => (value ? n.item.setAttribute(name, value) : n.item.removeAttribute(name));
    set("aria-label", unsettled ? n.spokenEarly : n.spoken);
    set("aria-hidden", !n.visible && "true");
    set("aria-current", current && "step");
    set("aria-expanded", n.below > 0 && String(!n.folded));
    n.item.querySelector(".fold")?.remove();
    if (hiding > 0) {
      const words = n.item.appendChild(document.createElementNS(n.item.namespaceURI, "text"));
      words.setAttribute("class", "fold");
      words.setAttribute("x", n.box.x + n.box.width / 2);
      words.setAttribute("y", n.box.y + n.box.height + FOLD_HEIGHT - 3);
      words.textContent = `+${hiding}`;
    }
  }

  // solids lists the areas that folding must not narrow.
  #solids() {
    return [
      ...this.nodes.filter((n) => !n.buried).flatMap((n) => [n.box, n.labelArea ?? n.box]),
      ...this.links.filter((l) => !l.from?.buried && !l.to?.buried).map((l) => l.area),
      ...this.panels.flatMap((p) => p.texts.map((t) => t.area)),
      ...[...this.panels.map((p) => p.area), ...this.nodes.filter((n) => !n.buried && n.frame).map((n) => n.frameArea)]
        .flatMap(({ x, y, width }) => [x, x + width].map((side) => ({ x: side, y, width: 0, height: 0 }))),
    ];
  }

  #moved({ x, y, width, height }) {
    return { x: this.#place(x), y, width: this.#place(x + width) - this.#place(x), height };
  }

  #arrange() {
    const slide = (element, { x }) => element.setAttribute("transform", `translate(${this.#place(x) - x})`);
    const bend = (points) => points.replace(/[-\d.]+(?=,)/g, (x) => this.#place(Number(x)));
    const resize = (rect, area) => {
      const { x, width } = this.#moved(area);
      rect.setAttribute("x", x);
      rect.setAttribute("width", width);
    };
    for (const n of this.nodes.filter((n) => !n.buried)) {
      slide(n.item, n.box);
      if (n.labelArea) slide(n.label, n.labelArea);
      if (n.frame) resize(n.frame, n.frameArea);
      n.line?.setAttribute("d", bend(n.points));
    }
    for (const { element, area } of this.links) slide(element, area);
    for (const { rects, texts } of this.panels) {
      for (const { rect, area } of rects) resize(rect, area);
      for (const { text, area } of texts) slide(text, area);
    }
  }
}

