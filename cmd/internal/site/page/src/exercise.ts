// An exercise, answered in its place in the lesson.
import { type Context, Panel, blocks, spans } from "./blocks";
import { button, h } from "./dom";
import { Editor } from "./editor";
import { engine } from "./engine";
import type { Action, Block, Sitting } from "./protocol";
import { say } from "./words";

interface Field {
  element: HTMLElement;
  get(): string;
  set(text: string): void;
}

function fieldFor(sitting: Sitting, changed: () => void, submit: () => void): Field {
  if (sitting.file) {
    const editor = new Editor({ label: say("answer"), file: sitting.file, text: sitting.answer, changed, submit });
    return { element: editor.view.dom, get: () => editor.text, set: (text) => editor.set(text) };
  }
  const keydown = (event: KeyboardEvent) => {
    if (event.key !== "Enter" || (sitting.multiline && !event.ctrlKey && !event.metaKey)) return;
    event.preventDefault();
    submit();
  };
  const area = h("textarea", { "aria-label": say("answer"), placeholder: say("answer"), spellcheck: "false", autocapitalize: "off", input: changed, keydown });
  const set = (text: string) => {
    if (area.value !== text) area.value = text;
    area.rows = Math.min(16, Math.max(sitting.multiline ? 3 : 1, text.split("\n").length));
  };
  set(sitting.answer);
  return { element: area, get: () => area.value, set };
}

export class Exercise {
  readonly element: HTMLElement;
  private readonly standing: Panel;
  private readonly question: Panel;
  private readonly builder: Panel;
  private readonly refusal: Panel;
  private readonly reply: Panel;
  private readonly opener = button(say("answerIt"), () => void this.act({ do: "" }), { class: "accent" });
  private field?: Field;
  private asked = 0;
  private queue = Promise.resolve();

  constructor(
    private readonly lesson: string,
    private readonly block: Block,
    private readonly page: Context,
  ) {
    const context = { images: page.images, act: (action: Action) => void this.act(action) };
    const panel = (name: string) => new Panel(name, context);
    [this.standing, this.question, this.builder, this.refusal, this.reply] = [panel("standing"), panel("question"), panel("builder"), panel("refusal"), panel("reply")];
    this.refusal.element.role = "status";
    this.reply.element.ariaLive = "polite";
    this.standing.show(block.parts?.slice(0, 1));
    const header = h("header", {}, h("h3", {}, ...spans(block.text)), this.standing.element);
    const prompt = blocks(block.parts?.slice(1), context);
    this.element = h("section", { class: "exercise", "data-exercise": block.name }, header, ...prompt, this.question.element, this.builder.element, this.refusal.element, this.opener, this.reply.element);
  }

  /** Actions go in turn, since each may rewrite the answer that the next one is about. Drafts that were overtaken are dropped. */
  private act(action: Action) {
    if (action.open) return this.page.act(action);
    const turn = ++this.asked;
    this.element.ariaBusy = "true";
    this.queue = this.queue.then(async () => {
      if (action.do !== "draft" || turn === this.asked) await this.send(action);
      this.element.ariaBusy = String(turn !== this.asked);
    });
  }

  private async send(action: Action) {
    const answer = this.field?.get();
    const { sitting, notice } = await engine.ask({ ...action, screen: "exercise", lesson: this.lesson, exercise: this.block.name, answer });
    this.refusal.show(notice && [notice]);
    if (!sitting) return;
    this.standing.show([sitting.standing]);
    this.builder.show(sitting.builder);
    this.reply.show(sitting.reply);
    if (this.field) {
      if (this.field.get() === answer) this.field.set(sitting.answer);
      return;
    }
    this.question.show(sitting.question);
    this.field = fieldFor(sitting, () => this.act({ do: "draft" }), () => this.act({ do: "check" }));
    this.opener.replaceWith(this.field.element, h("p", { class: "said faint advice" }, ...spans(sitting.advice)));
    this.element.querySelector<HTMLElement>(".builder .node, .builder .row:is(button), textarea, [contenteditable]")?.focus({ preventScroll: true });
  }
}
