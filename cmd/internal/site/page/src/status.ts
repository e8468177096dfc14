// The line that gives the engine's last remark, or says that it is loading or busy.
import { blocks } from "./blocks";
import { button, h } from "./dom";
import { engine } from "./engine";
import type { Block } from "./protocol";
import { say } from "./words";

export class Status {
  private readonly remark = h("div", { class: "remark", role: "status" });
  private readonly activity = h("div", { class: "activity" });
  readonly element = h("div", { class: "status-line" }, this.remark, this.activity);
  private slow?: number;

  constructor() {
    engine.addEventListener("change", () => this.follow());
    this.follow();
  }

  tell(notice?: Block) {
    this.remark.replaceChildren(...blocks(notice && [notice], { act() {} }));
  }

  private follow() {
    clearTimeout(this.slow);
    this.activity.replaceChildren(...(engine.state === "loading" ? [h("p", { class: "working" }, say("loading"))] : []));
    if (engine.state !== "busy") return;
    const stop = button(say("stop"), () => engine.stop(), { class: "stop bad" });
    this.slow = setTimeout(() => this.activity.replaceChildren(h("p", { class: "working" }, say("running")), stop), 200);
  }
}
