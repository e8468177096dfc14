const ZOOM_STEP = 1.3;
const PAN_STEP = 80;

// start joins the parts. It needs the picture to be laid out, since it measures text.
function start() {
  const svg = byId("picture");
  const camera = new Camera(svg, byId("scene"));
  const tree = new Tree(byId("scene"));
  const address = new Address();
  const replay = byId("steps") && new Replay(JSON.parse(byId("steps").textContent), follow);
  let wholeView = false; // the camera fits everything, however small that makes it
  let changes = []; // the nodes that the last step changed

  function choose(node, focus) {
    tree.choose(node);
    if (focus) node.item.focus({ preventScroll: true });
  }

  function follow(step) {
    const focused = svg.contains(document.activeElement);
    const anew = step.moment !== replay.steps[replay.index - 1]?.moment;
    tree.moment = step.moment;
    tree.current = tree.nodes[step.node];
    tree.update();
    tree.expose(tree.current);
    choose(tree.nearest(tree.current), focused);
    changes = anew ? tree.changes().filter((n) => n !== tree.chosen) : [];
    keepUp();
    address.show(replay.index);
  }

  const focus = () => (tree.chosen ? tree.face(tree.chosen) : tree.extent());

  function keepUp() {
    if (!tree.chosen) return;
    camera.follow(tree.area(tree.chosen), changes.map((n) => tree.area(n)));
    camera.reveal(focus()); // With its edge's label, it may be too wide.
  }

  function frame() {
    if (wholeView) {
      camera.fit(tree.extent());
    } else {
      camera.fit(tree.extent(), READABLE, focus());
      keepUp();
    }
  }

  // home returns to a readable view of the current node.
  function home() {
    if (tree.current) choose(tree.nearest(tree.current), svg.contains(document.activeElement));
    wholeView = false;
    changes = [];
    frame();
  }

  function fit() {
    wholeView = true;
    frame();
  }

  // fold keeps the node still on the screen while the rest closes up around it.
  function fold(node) {
    const before = tree.area(node).x;
    tree.toggle(node);
    camera.pan((before - tree.area(node).x) * camera.scale, 0);
  }

  function walk(direction) {
    if (!tree.chosen) return;
    choose(svg.contains(document.activeElement) ? tree.neighbour(direction) : tree.chosen, true);
    camera.reveal(tree.area(tree.chosen));
  }

  const zoomIn = () => camera.centre(focus(), camera.scale * ZOOM_STEP);
  const zoomOut = () => camera.centre(focus(), camera.scale / ZOOM_STEP);
  const panKeys = {
    ArrowLeft: () => camera.pan(PAN_STEP, 0),
    ArrowRight: () => camera.pan(-PAN_STEP, 0),
    ArrowUp: () => camera.pan(0, PAN_STEP),
    ArrowDown: () => camera.pan(0, -PAN_STEP),
  };
  const keys = {
    ...panKeys,
    "+": zoomIn,
    "=": zoomIn,
    "-": zoomOut,
    0: fit,
    1: home,
    ArrowDown: () => walk(1),
    ArrowUp: () => walk(-1),
    Enter: () => tree.chosen && fold(tree.chosen),
    Escape: () => byId("help").removeAttribute("open"),
    ...(replay && {
      ArrowRight: () => replay.go(replay.index + 1),
      ArrowLeft: () => replay.go(replay.index - 1),
      Home: () => replay.go(0),
      End: () => replay.go(replay.last),
      " ": () => replay.playOrPause(),
    }),
  };
  // These keys keep their usual meaning in these elements.
  const pressed = "button, summary";
  const scrolled = "section, #words";
  const native = { Enter: pressed, " ": pressed, ArrowUp: scrolled, ArrowDown: scrolled };

  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (native[event.key] && event.target.closest?.(native[event.key])) return;
    const action = (event.shiftKey && panKeys[event.key]) || keys[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  });
  svg.addEventListener("click", (event) => {
    const node = tree.nodes.find((n) => n.item.contains(event.target));
    if (!node || (camera.dragged && event.detail > 0)) return;
    choose(node, true);
    fold(node);
  });
  byId("in").addEventListener("click", zoomIn);
  byId("out").addEventListener("click", zoomOut);
  byId("fit").addEventListener("click", fit);
  byId("home").addEventListener("click", home);
  // A control that was clicked gives the keys back, so that Space plays. One that Tab reached keeps them.
  addEventListener("click", (event) => event.detail > 0 && event.target.closest?.(pressed)?.blur());
  addEventListener("pointerdown", (event) => byId("help").contains(event.target) || byId("help").removeAttribute("open"));

  let restore = null;
  function print(begins) {
    if (begins === Boolean(restore)) return;
    restore?.();
    restore = begins ? tree.whole() : null;
    replay?.showResults(begins ? replay.last : replay.index);
    if (begins) svg.setAttribute("viewBox", camera.viewBox);
    else svg.removeAttribute("viewBox");
  }
  addEventListener("beforeprint", () => print(true));
  addEventListener("afterprint", () => print(false));
  matchMedia("print").addEventListener("change", (event) => print(event.matches));

  if (replay) {
    const seek = () => replay.go(address.read());
    addEventListener("hashchange", seek);
    seek();
    changes = []; // A view opens readable.
  }
  frame();
  document.documentElement.classList.remove("loading");
  new ResizeObserver(() => camera.steered || restore || frame()).observe(byId("stage"));
}

if (byId("stage").clientWidth > 0) {
  start();
} else {
  // The page is in a frame that is hidden for now, such as a closed section of a course.
  new ResizeObserver((_, observer) => {
    if (byId("stage").clientWidth === 0) return;
    observer.disconnect();
    requestAnimationFrame(start);
  }).observe(byId("stage"));
}
