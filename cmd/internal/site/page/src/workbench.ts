// An editor and a query beside the screens that study them.
import { Panel, blocks, spans } from "./blocks";
import { exportDialog, optionsDialog, shareDialog, strategyOf } from "./dialogs";
import { button, dialog, h, iconButton, select, typing } from "./dom";
import { Editor } from "./editor";
import { engine } from "./engine";
import { choose, download } from "./files";
import { writeLink } from "./link";
import type { Action, Block, Problem, Reply, Work } from "./protocol";
import { Status } from "./status";
import { recallWork, storeWork } from "./storage";
import { TracerView } from "./tracer";
import { data, notice, say } from "./words";

/** The screens, with the terminal's key for each. */
const screens: Record<string, [label: string, key?: string]> = {
  trace: [say("trace"), "q"],
  answers: [say("answers")],
  why: [say("why"), "w"],
  debug: [say("debug"), "D"],
  tests: [say("tests"), "R"],
  compare: [say("compare"), "v"],
  derive: [say("derive"), "m"],
  termination: [say("termination"), "E"],
  atoms: [say("atoms"), "t"],
  operators: [say("operators"), "T"],
};

export class Workbench {
  readonly element: HTMLElement;
  readonly tracer = new TracerView((action) => this.act(action));
  readonly status = new Status();
  private work: Work;
  private screen = "trace";
  private readonly editor: Editor;
  private readonly query: HTMLInputElement;
  private readonly queries = h("div", { class: "queries" });
  private readonly problems = h("div", { class: "problems" });
  private readonly file = h("span", { class: "file" });
  /** Says how the run departs from the usual one. */
  private readonly variant = h("p", { class: "variant" });
  private readonly tabs = h("div", { class: "tabs", role: "tablist", "aria-label": say("views") });
  private readonly panel = new Panel("panel", { act: (action) => void this.act(action) });
  private readonly body = h("div", { class: "body", role: "tabpanel", tabindex: -1 });
  private readonly exporter = iconButton("export", say("export"), () => this.export(), { id: "export" });
  private unanswered = 0;
  private reload?: number;

  /** The engine knows it by the name of its desk. */
  constructor(
    private readonly desk: string,
    work: Work,
    private readonly edited: (work: Work) => void = () => {},
  ) {
    this.work = work;
    this.editor = new Editor({
      label: say("program"),
      file: work.name,
      text: work.program,
      changed: () => this.typed(),
      submit: () => this.submit(),
      breakOn: (line) => void (this.screen === "trace" ? this.act({ do: "break", n: line }) : this.turnTo("trace", { do: "break", n: line })),
      leave: () => this.body.focus(),
    });
    this.editor.view.dom.addEventListener("problems", (event) => this.list((event as CustomEvent<Problem[]>).detail));
    this.query = h("input", { id: "query", "aria-label": say("query"), spellcheck: "false", autocapitalize: "off", autocomplete: "off" });
    this.query.oninput = () => this.edited({ ...this.work, query: this.query.value });
    for (const [name, [label]] of Object.entries(screens)) {
      this.tabs.append(button(label, () => void this.turnTo(name), { role: "tab", "data-screen": name }));
    }
    const asker = h(
      "form",
      { class: "asker", submit: (event: Event) => (event.preventDefault(), this.submit()) },
      h("span", { "aria-hidden": "true" }, "?-"),
      this.query,
      h("button", {}, say("ask")),
      iconButton("options", say("options"), () => optionsDialog(this.work, (part) => this.change(part)), { id: "options" }),
    );
    const source = h("section", { class: "source", "aria-label": say("program") }, this.tools(), this.editor.view.dom, this.problems, asker, this.variant, this.queries);
    const stage = h("section", { class: "stage", "aria-label": say("views") }, h("div", { class: "strip" }, this.tabs, this.exporter), this.body, this.status.element);
    this.element = h("div", { class: "workbench" }, source, stage);
  }

  /** Shows some work, as it is after a move. */
  open(work: Work, screen = "trace", move?: Action): Promise<void> {
    if (work.program !== this.editor.text) this.list([]);
    this.editor.set(work.program, work.name);
    this.tracer.state = undefined;
    this.work = { ...work, program: this.editor.text };
    this.query.value = work.query;
    this.file.textContent = this.file.title = work.name;
    const switches = (["occursCheck", "enterLibrary", "followLoops"] as const).filter((name) => work[name]);
    this.variant.textContent = [...(work.strategy ? strategyOf(work) : []), ...switches].map(say).join(" · ");
    return this.turnTo(Object.hasOwn(screens, screen) ? screen : "trace", move);
  }

  link() {
    return writeLink({ ...this.work, query: this.query.value }, this.screen, this.screen === "trace" ? this.tracer.state : undefined);
  }

  /** Does what a key stands for, unless it is being typed. */
  press(event: KeyboardEvent) {
    const { key } = event;
    if (key === "Escape" && this.unanswered > 0) engine.stop();
    else if (typing(event) || event.metaKey || event.ctrlKey !== event.altKey || (event.altKey && key.length > 1)) return;
    else if ((key === "Enter" || key === " ") && event.target instanceof Element && event.target.matches("a, button:not(.tracer .node)")) return;
    else if (!this.command(key)) return;
    event.preventDefault();
  }

  private command(key: string): boolean {
    const own = [...this.body.querySelectorAll<HTMLElement>("[aria-keyshortcuts]")].find((e) => e.getAttribute("aria-keyshortcuts") === key);
    const screen = Object.keys(screens).find((name) => screens[name]?.[1] === key);
    if (own) own.click();
    else if (this.screen === "trace" && this.tracer.press(key)) return true;
    else if (screen) void this.turnTo(screen);
    else if (key === ":" || key === "i") this.query.select();
    else if (key === "e") this.editor.view.focus();
    else if (key === "x") this.exporter.click();
    else if (key === "S") optionsDialog(this.work, (part) => this.change(part));
    else if (key === "L") this.change({ enterLibrary: !this.work.enterLibrary });
    else if (key === "I") this.change({ followLoops: !this.work.followLoops });
    else if (key === "?") this.tracer.menu();
    else return false;
    return true;
  }

  private tools() {
    const samples = data.samples.map((sample): [string, string] => [sample.name, say(sample.name)]);
    const pick = (name: string) => {
      const work = data.samples.find((sample) => sample.name === name) ?? recallWork("earlier");
      picker.value = "";
      if (work) swap(work);
    };
    const picker = select([["", say("examples")], ...samples], "", pick, { class: "quiet", id: "examples", "aria-label": say("examples") });
    const earlier = h("option", { value: "earlier", hidden: !recallWork("earlier") }, say("earlier"));
    picker.add(earlier, 1);
    // What an example or a file replaces can be had back, even after a reload.
    const swap = (work: Work) => {
      if (!data.samples.some((sample) => sample.program === this.work.program)) earlier.hidden = !storeWork("earlier", this.work);
      this.replace(work);
    };
    const opened = (name: string, program: string | null) => (program === null ? this.status.tell(notice(say("unreadable"), "bad")) : swap({ name, program, query: "" }));
    return h(
      "div",
      { class: "tools" },
      this.file,
      picker,
      button(say("open"), () => choose("", opened), { class: "quiet" }),
      button(say("save"), () => download(this.work.name, this.editor.text), { class: "quiet" }),
      button(say("share"), () => shareDialog(this.link()), { class: "quiet", id: "share" }),
    );
  }

  private replace(work: Work, screen = this.screen, move?: Action) {
    void this.open(work, screen, move);
    this.edited(this.work);
  }

  private change(part: Partial<Work>) {
    this.replace({ ...this.work, query: this.query.value, ...part });
  }

  private submit() {
    this.replace({ ...this.work, query: this.query.value }, this.screen, { do: this.screen === "trace" ? "event" : "" });
    this.body.focus({ preventScroll: true });
  }

  /** The screen follows the program once the typing pauses. */
  private typed() {
    this.work = { ...this.work, program: this.editor.text };
    this.edited({ ...this.work, query: this.query.value });
    this.tracer.pause();
    clearTimeout(this.reload);
    this.reload = setTimeout(() => void this.turnTo(this.screen), 700);
  }

  private turnTo(screen: string, move: Action = { do: "" }): Promise<void> {
    if (this.unanswered > 0) engine.stop();
    this.tracer.pause();
    if (screen !== this.screen) this.panel.show([]);
    this.screen = screen;
    for (const tab of this.tabs.querySelectorAll("button")) {
      tab.ariaSelected = String(tab.dataset.screen === screen);
      if (tab.dataset.screen === screen) this.tabs.scrollLeft = tab.offsetLeft - this.tabs.clientWidth / 2;
    }
    this.body.ariaLabel = screens[screen]?.[0] ?? "";
    const content = screen === "trace" ? this.tracer.element : this.panel.element;
    if (content.parentNode !== this.body) this.body.replaceChildren(content);
    if (screen !== "trace") this.editor.mark([]);
    return this.send(move);
  }

  private async act(action: Action) {
    if (action.open) this.replace(action.open, action.text ?? "trace", action.text ? undefined : { do: "event", n: action.n });
    else if (action.do === "line") this.editor.goTo(action.n ?? 1);
    // A key that is held down must not pile up moves behind a long one.
    else if (this.unanswered < 3) await this.send(action);
  }

  private async send(action: Action) {
    clearTimeout(this.reload);
    const { screen, work } = this;
    this.body.ariaBusy = String(++this.unanswered > 0);
    const reply = await engine.ask({ ...action, screen, work, desk: this.desk });
    this.body.ariaBusy = String(--this.unanswered > 0);
    if (screen === this.screen && work === this.work && Object.keys(reply).length > 0) this.show(reply, action);
  }

  private show(reply: Reply, action: Action) {
    this.status.tell(reply.notice);
    this.exporter.disabled = !reply.figure;
    if (!this.query.value && reply.query && document.activeElement !== this.query) this.query.value = reply.query;
    this.queries.replaceChildren(...(reply.queries ?? []).slice(0, 12).map((query) => button(query, () => this.change({ query, unit: "" }), { class: "quiet" })));
    // What is on show belongs to another program or query, and must not pass for this one's.
    this.tracer.element.classList.toggle("stale", !reply.tracer);
    if (this.screen !== "trace") {
      if (reply.view || !action.do) this.panel.show(reply.view);
    } else if (reply.tracer) {
      this.tracer.show(reply.tracer);
      this.editor.mark(reply.tracer.lines ?? []);
      for (const page of reply.view ?? []) this.read(page);
    }
  }

  private read(page: Block) {
    dialog((page.text ?? []).map((span) => span.text).join(""), h("div", { class: "reading", tabindex: 0 }, ...blocks(page.parts, { act() {} })));
  }

  private list(problems: Problem[]) {
    const row = ({ line, warning, text }: Problem) =>
      h("button", { type: "button", class: `row ${warning ? "caution" : "bad"}`, click: () => this.editor.goTo(line) }, h("span", { class: "label" }, String(line)), h("span", { class: "text" }, ...spans(text)));
    this.problems.replaceChildren(...problems.map(row));
  }

  private export() {
    exportDialog(this.work.name.replace(/\.[^.]*$/, ""), async (text, n) => {
      const reply = await engine.ask({ screen: this.screen, desk: this.desk, work: this.work, do: "export", text, n });
      this.status.tell(reply.notice);
      return reply;
    });
  }
}
