// The contents of the course, and its lessons.
import { type Context, blocks } from "./blocks";
import { button, dialog, h } from "./dom";
import { engine } from "./engine";
import { Exercise } from "./exercise";
import { choose, download, fromBase64 } from "./files";
import type { Action, Work } from "./protocol";
import { Status } from "./status";
import { data, notice, say } from "./words";
import { Workbench } from "./workbench";

export class Course {
  private readonly article = h("article", { tabindex: -1 });
  private readonly status = new Status();
  readonly element = h("div", { class: "course" }, this.article, this.status.element);
  private bench?: Workbench;
  private lesson = "";

  /** Shows a lesson, or with "" the contents. */
  async show(lesson: string, action: Action = { do: "" }) {
    this.lesson = lesson;
    const reply = await engine.ask({ ...action, screen: lesson ? "lesson" : "course", lesson });
    if (this.lesson !== lesson) return;
    this.status.tell(reply.notice);
    if (reply.file) return download(reply.file.name, fromBase64(reply.file.data));
    const context: Context = {
      images: data.images[lesson],
      act: ({ open }) => open && this.trace(open),
      exercise: (block) => new Exercise(lesson, block, context).element,
    };
    this.article.replaceChildren(...blocks(reply.view, context), ...(lesson ? [] : [this.transfer()]));
    this.article.dataset.lesson = lesson;
    if (action.do) return;
    this.article.focus({ preventScroll: true });
    this.element.scrollTo(0, 0);
  }

  private transfer() {
    const take = (_: string, text: string | null) => (text === null ? this.status.tell(notice(say("unreadable"), "bad")) : void this.show("", { do: "import", text }));
    return h("div", { class: "bar transfer" }, button(say("exportProgress"), () => void this.show("", { do: "export" })), button(say("importProgress"), () => choose(".json", take)));
  }

  /** An example opens over the lesson, at a desk of its own, so that the playground keeps the student's program. */
  private trace(work: Work) {
    const bench = (this.bench ??= new Workbench("lesson", work));
    const box = dialog(this.article.querySelector("h1")?.textContent ?? "", bench.element);
    box.classList.add("full");
    box.onkeydown = (event) => bench.press(event);
    box.addEventListener("close", () => bench.tracer.pause());
    void bench.open(work, "trace", { do: "event" });
    box.querySelector<HTMLElement>(".body")?.focus();
  }
}
