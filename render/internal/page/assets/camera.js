const NATURAL = 4 / 3; // pixels to a point
const READABLE = 1; // the least scale at which a view opens
const GLIMPSE = 0.5; // the least at which it takes in all that a step changed
const MARGIN = 16;
const TAP_SLOP = 6; // how far a finger may slip in a tap

const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

// A Camera pans and zooms a scene. Rectangles are {x, y, width, height} in the scene's units.
class Camera {
  x = 0;
  y = 0;
  scale = NATURAL;
  steered = false; // the reader has moved it since it last fitted the scene
  #pointers = new Map();
  #travel = 0;
  #usual = null; // the scale to return to after a glimpse

  constructor(svg, scene) {
    this.svg = svg;
    this.scene = scene;
    this.viewBox = svg.getAttribute("viewBox");
    svg.removeAttribute("viewBox");
    svg.addEventListener("pointerdown", (event) => this.#press(event));
    addEventListener("pointermove", (event) => this.#drag(event));
    for (const type of ["pointerup", "pointercancel"]) {
      addEventListener(type, (event) => this.#pointers.delete(event.pointerId));
    }
    svg.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
  }

  // dragged tells a click that ends a drag or a pinch from a tap.
  get dragged() {
    return this.#travel > TAP_SLOP;
  }

  // fit shows all of an area, unless that takes a scale below least: then its top, around a part.
  fit(area, least = 0, part = area) {
    const { width, height } = this.svg.getBoundingClientRect();
    const whole = Math.min((width - 2 * MARGIN) / area.width, (height - 2 * MARGIN) / area.height);
    this.scale = clamp(whole, Math.max(least, 1e-4), NATURAL);
    const middle = area.width * this.scale > width ? part : area;
    this.x = width / 2 - (middle.x + middle.width / 2) * this.scale;
    this.y = Math.max((height - area.height * this.scale) / 2, MARGIN) - area.y * this.scale;
    this.steered = false;
    this.#usual = null;
    this.#apply(false);
  }

  // follow reveals an area with the changes around it, and draws back for one step if they need the room.
  follow(area, changes) {
    const { width, height } = this.svg.getBoundingClientRect();
    const all = union([area, ...changes]);
    const usual = this.#usual ?? this.scale;
    const needed = Math.min((width - MARGIN) / all.width, (height - MARGIN) / all.height);
    const glimpse = changes.length > 0 && needed < usual && needed >= GLIMPSE;
    const [x, y] = [area.x + area.width / 2, area.y + area.height / 2];
    const scale = glimpse ? needed : usual;
    this.x += x * (this.scale - scale);
    this.y += y * (this.scale - scale);
    this.scale = scale;
    this.#usual = glimpse ? usual : null;
    this.reveal(glimpse || needed >= usual ? all : area);
  }

  // centre puts an area in the middle of the window, at a scale.
  centre(area, scale) {
    const { width, height } = this.svg.getBoundingClientRect();
    this.#rescale(scale);
    this.pan(width / 2 - (area.x + area.width / 2) * this.scale - this.x, height / 2 - (area.y + area.height / 2) * this.scale - this.y);
  }

  // reveal moves as little as will bring an area well into view.
  reveal(area) {
    const { width, height } = this.svg.getBoundingClientRect();
    const shift = (start, size, room) => {
      if (size > room) return (room - size) / 2 - start;
      if (start >= MARGIN / 2 && start + size <= room - MARGIN / 2) return 0;
      const slack = Math.min((room - size) / 2, room / 4);
      return clamp(start, slack, room - size - slack) - start;
    };
    this.x += shift(this.x + area.x * this.scale, area.width * this.scale, width);
    this.y += shift(this.y + area.y * this.scale, area.height * this.scale, height);
    this.#apply(true);
  }

  pan(dx, dy) {
    this.x += dx;
    this.y += dy;
    this.steered = true;
    this.#apply(false);
  }

  // zoom keeps one point of the window still.
  zoom(factor, clientX, clientY) {
    const { left, top } = this.svg.getBoundingClientRect();
    const before = this.scale;
    this.#rescale(before * factor);
    const ratio = this.scale / before;
    this.pan((clientX - left - this.x) * (1 - ratio), (clientY - top - this.y) * (1 - ratio));
  }

  #rescale(scale) {
    this.scale = clamp(scale, Math.min(this.scale, 0.02), 8);
    this.#usual = null;
  }

  #apply(gliding) {
    this.scene.classList.toggle("gliding", gliding);
    this.scene.style.transform = `translate(${this.x}px, ${this.y}px) scale(${this.scale})`;
  }

  #press(event) {
    if (event.button !== 0) return;
    this.#travel = this.#pointers.size > 0 ? Infinity : 0;
    this.#pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
  }

  #drag(event) {
    if (event.buttons === 0) this.#pointers.delete(event.pointerId); // It was released outside the frame.
    const from = this.#pointers.get(event.pointerId);
    if (!from) return;
    const to = { x: event.clientX, y: event.clientY };
    const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    this.#pointers.set(event.pointerId, to);
    this.#travel += distance(from, to);
    const other = [...this.#pointers.values()].find((point) => point !== to);
    const share = other ? 0.5 : 1;
    if (this.dragged) this.pan((to.x - from.x) * share, (to.y - from.y) * share);
    if (other && distance(from, other) > 0) {
      this.zoom(distance(to, other) / distance(from, other), (to.x + other.x) / 2, (to.y + other.y) / 2);
    }
  }

  #wheel(event) {
    // In a frame, the wheel scrolls the page around it until the reader has clicked inside.
    if (window.parent !== window && !document.hasFocus() && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const speed = event.ctrlKey ? 0.01 : 0.002; // A pinch on a touchpad comes as small turns with Ctrl.
    this.zoom(Math.exp(clamp(-pixels * speed, -0.4, 0.4)), event.clientX, event.clientY);
  }
}

