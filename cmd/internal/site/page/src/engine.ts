// The page's end of the worker: one request at a time, and a new worker if one is lost.
import { fromBase64 } from "./files";
import type { FromWorker, Reply, Request, ToWorker } from "./protocol";
import { replaceSaves, saves } from "./storage";
import { data, language, notice, say } from "./words";

/** How long an engine may take to heed Stop before it is replaced, in milliseconds. */
const patience = 1500;

async function fetchEngine(): Promise<ArrayBuffer> {
  if (data.engine) {
    const response = await fetch(data.engine);
    if (!response.ok) throw new Error(response.statusText);
    return response.arrayBuffer();
  }
  if (document.readyState === "loading") await new Promise((loaded) => addEventListener("DOMContentLoaded", loaded));
  return fromBase64(document.getElementById("engine")?.textContent?.slice(1, -1) ?? "").buffer;
}

interface Job {
  request: Request;
  done: (reply: Reply) => void;
}

class Engine extends EventTarget {
  state: "loading" | "idle" | "busy" | "missing" = "loading";
  private readonly code = fetchEngine();
  private worker?: Worker;
  private waiting: Job[] = [];
  private running?: Job;
  private deadline?: number;

  constructor() {
    super();
    this.start();
  }

  ask(request: Request): Promise<Reply> {
    return new Promise((done) => {
      this.waiting.push({ request, done });
      this.next();
    });
  }

  /** Ends the request that is running, and those that wait, unless they carry a student's answer. */
  stop() {
    if (!this.running) return;
    const dropped = this.waiting.filter((job) => job.request.desk);
    this.waiting = this.waiting.filter((job) => !job.request.desk);
    for (const job of dropped) job.done({});
    this.post({ stop: true });
    this.deadline ??= setTimeout(() => this.replace(say("restarted")), patience);
  }

  private post(message: ToWorker) {
    this.worker?.postMessage(message);
  }

  private become(state: Engine["state"]) {
    this.state = state;
    this.dispatchEvent(new Event("change"));
    this.next();
  }

  private start() {
    const script = URL.createObjectURL(new Blob([data.worker], { type: "text/javascript" }));
    const lost = () => (this.state === "loading" ? this.become("missing") : this.replace(say("crashed")));
    this.worker = new Worker(script);
    this.worker.onerror = lost;
    this.worker.onmessage = ({ data: message }: MessageEvent<FromWorker>) => {
      if ("failed" in message) return lost();
      if ("reply" in message) this.finish(JSON.parse(message.reply) as Reply);
      this.become("idle");
    };
    this.code.then((engine) => this.post({ engine }), lost);
  }

  private finish(reply: Reply) {
    clearTimeout(this.deadline);
    replaceSaves(reply.written, reply.removed);
    this.running?.done(reply);
    this.running = this.deadline = undefined;
  }

  private replace(reason: string) {
    this.worker?.terminate();
    this.finish({ notice: notice(reason, "bad") });
    this.become("loading");
    this.start();
  }

  private next() {
    if (this.state === "missing") for (const job of this.waiting.splice(0)) job.done({ notice: notice(say("noEngine"), "bad") });
    if (this.state !== "idle" || !(this.running = this.waiting.shift())) return;
    const { request } = this.running;
    // The saves are read as late as can be, since another tab may be writing.
    const taught = request.lesson === undefined ? {} : { course: data.course, saves: saves() };
    this.post({ request: JSON.stringify({ ...request, ...taught, language }) });
    this.become("busy");
  }
}

export const engine = new Engine();
