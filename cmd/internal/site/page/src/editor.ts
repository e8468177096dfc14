// The editor of a program: highlighting, the messages of check, help, and the tracer's marks.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { type Diagnostic, lintKeymap, linter } from "@codemirror/lint";
import { Compartment, EditorState, type Range, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, GutterMarker, hoverTooltip, keymap, lineNumberMarkers, lineNumbers } from "@codemirror/view";
import { type Context, blocks, spans } from "./blocks";
import { dialog, h } from "./dom";
import { engine } from "./engine";
import type { Line, Problem } from "./protocol";
import { dialectOf, highlighting } from "./syntax";

export interface EditorOptions {
  label: string;
  file: string;
  text: string;
  changed(): void;
  submit(): void;
  /** These are for a whole program. */
  breakOn?(line: number): void;
  leave?: () => void;
}

const setLines = StateEffect.define<Line[]>();

const breakpoint = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

const marks = StateField.define<{ text: DecorationSet; gutter: RangeSet<GutterMarker> }>({
  create: () => ({ text: Decoration.none, gutter: RangeSet.empty as RangeSet<GutterMarker> }),
  update(old, change) {
    const lines = change.effects.find((effect) => effect.is(setLines))?.value;
    if (!lines) return change.docChanged ? { text: Decoration.none, gutter: old.gutter.map(change.changes) } : old;
    const text: Range<Decoration>[] = [];
    const gutter: Range<GutterMarker>[] = [];
    for (const mark of lines.filter((l) => l.line >= 1 && l.line <= change.newDoc.lines)) {
      const { from, to } = change.newDoc.line(mark.line);
      if (mark.inUse || mark.retracted) text.push(Decoration.line({ class: mark.retracted ? "gone" : "in-use" }).range(from));
      if (mark.from < mark.to && from + mark.to <= to) text.push(Decoration.mark({ class: "selected" }).range(from + mark.from, from + mark.to));
      if (mark.breakpoint) gutter.push(breakpoint.range(from));
    }
    return { text: Decoration.set(text, true), gutter: RangeSet.of(gutter, true) };
  },
  provide: (field) => [EditorView.decorations.from(field, (m) => m.text), lineNumberMarkers.from(field, (m) => m.gutter)],
});

function diagnostic(state: EditorState, problem: Problem): Diagnostic {
  const line = state.doc.line(Math.max(1, Math.min(problem.line, state.doc.lines)));
  const from = line.from + [...line.text].slice(0, Math.max(0, problem.column - 1)).join("").length;
  const text = problem.text ?? [];
  return {
    from,
    to: Math.min(line.to, Math.max(from + 1, state.wordAt(from)?.to ?? 0)),
    severity: problem.warning ? "warning" : "error",
    message: text.map((span) => span.text).join(""),
    renderMessage: () => h("span", {}, ...spans(text)),
  };
}

const inert: Context = { act() {} };

export class Editor {
  readonly view: EditorView;
  private file: string;
  private readonly dialect = new Compartment();

  constructor(o: EditorOptions) {
    this.file = o.file;
    const handled = (action: () => void) => () => (action(), true);
    const lineAt = (position: number) => this.view.state.doc.lineAt(position).number;
    this.view = new EditorView({
      doc: o.text,
      extensions: [
        lineNumbers({ domEventHandlers: { click: (_, line) => (o.breakOn?.(lineAt(line.from)), true) } }),
        history(),
        bracketMatching(),
        indentUnit.of("    "),
        highlighting,
        marks,
        this.dialect.of(dialectOf(o.file)),
        o.breakOn ? linter((view) => this.check(view.state), { delay: 400 }) : [],
        hoverTooltip(async (_, pos) => {
          const dom = await this.help(pos);
          return dom && { pos, create: () => ({ dom }) };
        }),
        keymap.of([
          { key: "Mod-Enter", run: handled(() => o.submit()) },
          { key: "F9", run: handled(() => o.breakOn?.(lineAt(this.view.state.selection.main.head))) },
          { key: "F1", run: handled(() => void this.help(this.view.state.selection.main.head).then((text) => text && dialog(o.label, text))) },
          { key: "Escape", run: () => (o.leave?.(), Boolean(o.leave)) },
          ...lintKeymap.filter((binding) => binding.key === "F8"),
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        EditorView.contentAttributes.of({ "aria-label": o.label }),
        EditorView.updateListener.of((update) => {
          if (update.transactions.some((t) => t.docChanged && !t.isUserEvent("replace"))) o.changed();
        }),
      ],
    });
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** Replaces the text. Undo brings the old one back. */
  set(text: string, file = this.file) {
    if (text === this.text && file === this.file) return;
    this.file = file;
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text }, effects: this.dialect.reconfigure(dialectOf(file)), userEvent: "replace" });
  }

  mark(lines: Line[]) {
    this.view.dispatch({ effects: setLines.of(lines) });
    const shown = lines.find((l) => l.to > 0) ?? lines.find((l) => l.inUse);
    if (!shown || this.view.hasFocus || shown.line > this.view.state.doc.lines) return;
    // Only the editor scrolls: on a phone the page must stay on the tree.
    const { top, bottom } = this.view.lineBlockAt(this.view.state.doc.line(shown.line).from);
    const box = this.view.scrollDOM;
    if (top < box.scrollTop || bottom + 16 > box.scrollTop + box.clientHeight) box.scrollTop = top - box.clientHeight / 2;
  }

  goTo(line: number) {
    const { doc } = this.view.state;
    this.view.dispatch({ selection: { anchor: doc.line(Math.max(1, Math.min(line, doc.lines))).from }, scrollIntoView: true });
    this.view.focus();
  }

  private async check(state: EditorState) {
    const request = { screen: "check", work: { name: this.file, program: state.doc.toString(), query: "" } };
    let reply = await engine.ask(request);
    if (reply.notice) reply = await engine.ask(request); // A Stop that was meant for a run has reached it.
    const found = (reply.problems ?? []).map((problem) => diagnostic(state, problem));
    this.view.dom.dispatchEvent(new CustomEvent("problems", { detail: reply.problems ?? [] }));
    return found;
  }

  private async help(position: number) {
    const line = this.view.state.doc.lineAt(position);
    const at = position - line.from;
    const name = [...line.text.matchAll(/[\p{L}\p{N}_]+|[-+*/\\^<>=~:.?@#&$]+|[!;]/gu)].findLast((m) => m.index <= at && at <= m.index + m[0].length);
    if (!name || engine.state !== "idle") return null;
    const { view } = await engine.ask({ screen: "help", text: name[0], work: { name: this.file, program: "", query: "" } });
    return view ? h("div", { class: "reference", lang: "en" }, ...blocks(view, inert)) : null;
  }
}
