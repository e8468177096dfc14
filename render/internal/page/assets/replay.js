const byId = (id) => document.getElementById(id);

// scrollWithin brings an element into view in its pane. Unlike scrollIntoView, it never moves the page around a frame.
function scrollWithin(pane, element) {
  const heading = pane.querySelector("h2").offsetHeight; // which stays at the top
  const top = element.offsetTop - heading;
  const room = pane.clientHeight - heading;
  if (top < pane.scrollTop || top + element.offsetHeight > pane.scrollTop + room) {
    pane.scrollTop = top - Math.max(room - element.offsetHeight, 0) / 2;
  }
}

// An Address keeps the step in the page's URL, as #12. It also reads #end.
class Address {
  #recent = 0; // browsers refuse more than about 100 changes in a row
  #timer = null;

  read() {
    return location.hash === "#end" ? Infinity : (parseInt(location.hash.slice(1), 10) || 1) - 1;
  }

  show(index) {
    clearTimeout(this.#timer);
    if (this.read() === index || location.protocol === "about:") return;
    if (this.#recent >= 80) {
      this.#timer = setTimeout(() => this.#write(index), 400);
    } else {
      this.#write(index);
    }
  }

  #write(index) {
    this.#recent++;
    setTimeout(() => this.#recent--, 30_000);
    try {
      history.replaceState(null, "", `#${index + 1}`);
    } catch {
      // A sandboxed frame has no address to change.
    }
  }
}

// A Replay keeps the controls and the panes at one step of the run, and tells onStep of each move.
class Replay {
  index = 0;
  #timer = null;
  #marked = [];

  constructor(steps, onStep) {
    this.steps = steps;
    this.onStep = onStep;
    this.last = steps.length - 1;
    this.clauses = new Map([...document.querySelectorAll("[data-clause]")].map((li) => [Number(li.dataset.clause), li]));
    byId("back").addEventListener("click", () => this.go(this.index - 1));
    byId("step").addEventListener("click", () => this.go(this.index + 1));
    byId("play").addEventListener("click", () => this.playOrPause());
    byId("slider").addEventListener("input", (event) => this.go(event.target.valueAsNumber - 1));
    byId("answers").querySelectorAll("button").forEach((button, i) => {
      button.addEventListener("click", () => this.go(steps.findIndex((step) => step.answers > i)));
    });
  }

  go(index) {
    this.#pause();
    this.#show(index);
  }

  playOrPause() {
    if (this.#timer !== null) {
      this.#pause();
      return;
    }
    byId("play").textContent = byId("play").dataset.pause;
    this.#play(this.index === this.last ? 0 : this.index + 1);
  }

  #play(index) {
    this.#show(index);
    if (index === this.last) {
      this.#pause();
      return;
    }
    const readingTime = clamp(15 * this.steps[index].sentence.length, 900, 3000);
    this.#timer = setTimeout(() => this.#play(index + 1), readingTime);
  }

  #pause() {
    clearTimeout(this.#timer);
    this.#timer = null;
    byId("play").textContent = byId("play").dataset.play;
  }

  #show(index) {
    this.index = clamp(index, 0, this.last);
    const step = this.steps[this.index];
    byId("slider").value = this.index + 1;
    byId("slider").setAttribute("aria-valuetext", step.place);
    byId("counter").textContent = `${this.index + 1} / ${this.steps.length}`;
    byId("back").setAttribute("aria-disabled", this.index === 0);
    byId("step").setAttribute("aria-disabled", this.index === this.last);
    byId("sentence").textContent = step.sentence;
    byId("caption")?.classList.toggle("off", this.index < this.last);
    byId("words").scrollTop = 0;
    this.showResults(this.index);
    this.#markClauses(step);
    this.onStep(step);
  }

  // showResults lists the answers and the output as of a step.
  showResults(index) {
    const { answers = 0, found } = this.steps[index];
    byId("found").textContent = found;
    byId("answers").querySelectorAll("li").forEach((li, i) => li.classList.toggle("off", i >= answers));
    const output = document.querySelector("#output samp");
    if (output) output.textContent = this.steps.slice(0, index + 1).map((s) => s.output ?? "").join("");
    for (const pane of document.querySelectorAll("#answers, #output")) pane.scrollTop = pane.scrollHeight;
  }

  #markClauses({ clause, cuts, refused = [] }) {
    for (const li of this.#marked) {
      li.classList.remove("refused", "cuts");
      li.removeAttribute("aria-current");
    }
    this.#marked = refused.map((i) => this.clauses.get(i)).filter(Boolean);
    for (const li of this.#marked) {
      li.classList.add("refused");
      li.dataset.remark = byId("program").dataset.refusal;
    }
    const applied = this.clauses.get(clause);
    if (applied) {
      applied.setAttribute("aria-current", "step");
      this.#marked.push(applied);
    }
    const cutting = this.clauses.get(cuts);
    if (cutting) {
      cutting.classList.add("cuts");
      cutting.dataset.remark = byId("program").dataset.cut;
      this.#marked.push(cutting);
    }
    if (this.#marked.length > 0) scrollWithin(byId("program"), this.#marked[this.#marked.length - 1]);
  }
}

