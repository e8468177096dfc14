// The tracer's screen: the moves, the sentence, the tree and the panes.
import { type Context, blocks, spans } from "./blocks";
import { askDialog } from "./dialogs";
import { dialog, h, icon, iconButton, refill } from "./dom";
import type { Action, Tracer } from "./protocol";
import { TreeView } from "./tree";
import { say } from "./words";

interface Move {
  /** The terminal's keys, the first of which is shown. */
  keys: string[];
  label: string;
  action: Action;
  /** It needs some text. */
  asks?: boolean;
}

const move = (keys: string[], label: string, action: string | Action, asks = false): Move => ({
  keys,
  label,
  asks,
  action: typeof action === "string" ? { do: action } : action,
});

const moves = [
  move(["ArrowRight", "l"], say("step"), "step"),
  move(["ArrowLeft", "h"], say("back"), "back"),
  move(["Home", "g"], say("start"), "event"),
  move(["End", "G"], say("end"), "end"),
  move(["n", ";"], say("next"), "next"),
  move(["N"], say("previous"), "previous"),
  move(["s"], say("skip"), "skip"),
  move(["o"], say("out"), "out"),
  move(["V"], say("calls"), "calls"),
  move(["F"], say("filter"), "filter", true),
  move(["u"], say("reductions"), "reductions"),
  move(["U"], say("solvers"), { do: "reductions", n: 1 }),
  move(["="], say("whole"), "whole"),
  move(["X"], say("removal"), "removal", true),
  move(["b"], say("break"), "break"),
  move(["B"], say("spy"), "spy", true),
  move(["c"], say("continue"), "continue"),
  move(["C"], say("reverse"), "reverse"),
  move(["/"], say("find"), "search", true),
  move(["#"], say("node"), "node", true),
  move(["a"], say("ahead"), "ahead"),
  move(["ArrowUp", "k"], say("up"), { do: "scroll", n: -1 }),
  move(["ArrowDown", "j"], say("down"), { do: "scroll", n: 1 }),
  move(["p"], say("parent"), "parent"),
  move(["Enter"], say("jump"), "jump"),
  move(["f", " "], say("fold"), "fold"),
];

const keycaps: Record<string, string> = { ArrowRight: "→", ArrowLeft: "←", ArrowUp: "↑", ArrowDown: "↓", Home: "⇱", End: "⇲", Enter: "↵" };

export class TracerView {
  readonly element: HTMLElement;
  state?: Tracer;
  private readonly context: Context;
  private readonly tree: TreeView;
  private readonly canvas = h("div", { class: "canvas" });
  private readonly sentence = h("p", { class: "sentence said", "aria-live": "polite" });
  private readonly counter = h("span", { class: "counter" });
  private readonly panes = h("div", { class: "panes" });
  private readonly input = h("div", { class: "input" });
  private readonly timeline: HTMLInputElement;
  private readonly player = iconButton("play", say("play"), () => (this.playing ? this.pause() : this.play()));
  private playing?: symbol;

  constructor(private readonly ask: (action: Action) => Promise<unknown>) {
    const act = (action: Action) => {
      this.pause();
      void ask(action);
    };
    this.context = { act, linksNodes: true };
    this.tree = new TreeView(act);
    this.timeline = h("input", { type: "range", min: 0, max: 0, value: 0, "aria-label": say("timeline"), input: () => act({ do: "event", n: this.timeline.valueAsNumber }) });
    const transport = h(
      "div",
      { class: "transport" },
      iconButton("start", say("start"), () => act({ do: "event" })),
      iconButton("back", say("back"), () => act({ do: "back" }), { id: "back" }),
      h("button", { type: "button", class: "accent", id: "step", click: () => act({ do: "step" }) }, say("step"), icon("step")),
      h("button", { type: "button", id: "next", "aria-label": say("next"), click: () => act({ do: "next" }) }, icon("next"), h("span", { class: "wide" }, say("next"))),
      iconButton("end", say("end"), () => act({ do: "end" }), { id: "end" }),
      this.player,
      this.timeline,
      this.counter,
      iconButton("more", say("more"), () => this.menu(), { id: "more" }),
    );
    this.element = h("div", { class: "tracer" }, transport, this.sentence, this.input, this.canvas, this.panes);
  }

  show(state: Tracer) {
    this.state = state;
    this.element.dataset.event = String(state.event);
    this.sentence.replaceChildren(h("span", {}, ...spans(state.sentence, this.context)));
    this.counter.replaceChildren(h("span", {}, ...spans(state.counter)));
    this.timeline.max = String(state.recorded - 1);
    this.timeline.value = String(state.event);
    refill(this.panes, ...blocks(state.panes, this.context));
    for (const pane of this.panes.querySelectorAll(".answers, .output")) pane.scrollTop = pane.scrollHeight;
    const question = { kind: "field" as const, label: [{ text: say("input") }], text: [{ text: say("send") }], act: { do: "feed" } };
    refill(this.input, ...blocks(state.wantsInput ? [question] : [], this.context));
    this.input.querySelector("input")?.focus();
    if (state.calls) {
      refill(this.canvas, ...blocks([state.tree], this.context));
      const row = this.canvas.querySelector<HTMLElement>("[aria-pressed=true]");
      this.canvas.scrollTop = (row?.offsetTop ?? 0) - this.canvas.clientHeight / 2;
      return;
    }
    if (this.tree.element.parentNode !== this.canvas) refill(this.canvas, this.tree.element);
    this.tree.show(state.tree, "pointed");
  }

  /** Makes the move of a key, and reports whether there is one. */
  press(key: string): boolean {
    const found = moves.find((m) => m.keys.includes(key));
    if (found) this.make(found);
    return Boolean(found);
  }

  /** Lists every move with its key. */
  menu() {
    const item = (m: Move) => {
      const key = m.keys[0] ?? "";
      return h("button", { type: "button", class: "row", click: () => (box.close(), this.make(m)) }, h("kbd", { title: key }, keycaps[key] ?? key), h("span", { class: "text" }, m.label));
    };
    const box = dialog(say("trace"), h("div", { class: "menu" }, ...moves.map(item)), h("p", { class: "faint" }, say("editorKeys")));
  }

  /** Steps on by itself, to the end or until enough has been seen. */
  play(enough: (state: Tracer) => boolean = () => false) {
    const turn = (this.playing = Symbol());
    this.dress("pause", say("pause"));
    const tick = async () => {
      if (this.playing !== turn) return;
      const before = this.state;
      await this.ask({ do: before?.ended ? "event" : "step" });
      if (this.playing !== turn) return;
      if (!this.state || this.state === before || this.state.ended || this.state.wantsInput || enough(this.state)) this.pause();
      else setTimeout(() => void tick(), 900);
    };
    void tick();
  }

  pause() {
    if (this.playing) this.dress("play", say("play"));
    this.playing = undefined;
  }

  private dress(picture: "play" | "pause", label: string) {
    this.player.replaceChildren(icon(picture));
    this.player.ariaLabel = this.player.title = label;
  }

  private make({ label, action, asks }: Move) {
    if (asks) askDialog(label, (text) => this.context.act({ ...action, text, n: /^\d{1,9}$/.test(text) ? Number(text) : 0 }));
    else this.context.act(action);
  }
}
