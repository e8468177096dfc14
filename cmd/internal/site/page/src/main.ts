// The page: the playground or the course, as the address says. All logic is in the engine; see cmd/internal/shell.
import { Course } from "./course";
import { button, dialog, h, icon, iconButton, select } from "./dom";
import { fieldsOf, readLink } from "./link";
import type { Work } from "./protocol";
import { onRefusal, recall, recallWork, store, storeWork } from "./storage";
import { data, language, languages, notice, say } from "./words";
import { Workbench } from "./workbench";

const root = document.documentElement;
const embedded = window.top !== window;

/** Each tab has its own work, and a new tab begins with the latest. */
const ownWork = () => recallWork("work", "sessionStorage") ?? recallWork("work");

/** Changes to a shared program are kept with its link, so that they never replace the visitor's own program. */
function keep(work: Work) {
  if (opened === "shared") {
    if (!history.state) history.replaceState(`shared/${Date.now()}`, "");
    storeWork(String(history.state), work, "sessionStorage");
  } else {
    storeWork("work", work, "sessionStorage");
    storeWork("work", work);
  }
}

const firstWork = data.samples[0] ?? { name: "program.pl", program: "", query: "" };
const bench = new Workbench("playground", firstWork, keep);
const course = new Course();
const main = h("main");
const alert = h("p", { class: "alert", role: "alert" });
const places = { playground: h("a", { href: "#playground" }, say("playground")), course: h("a", { href: "#course" }, say("course")) };
const restore = h("a", { href: "#playground", class: "restore" }, say("restore"));
let opened: "own" | "shared" | undefined;

async function route() {
  const fields = fieldsOf(location.hash);
  const link = readLink(location.hash);
  const taught = !link && (fields.has("course") || fields.has("lesson") || (!fields.has("playground") && Boolean(data.course.name)));
  for (const box of document.querySelectorAll("dialog")) box.close();
  places.course.ariaCurrent = taught ? "page" : null;
  places.playground.ariaCurrent = taught ? null : "page";
  restore.hidden = !link || embedded || !ownWork();
  main.replaceChildren(taught ? course.element : bench.element);
  if (taught) {
    bench.tracer.pause();
    await course.show(fields.get("lesson") ?? "");
  } else if (link) {
    opened = "shared";
    const changed = recallWork(String(history.state), "sessionStorage");
    await bench.open(changed ?? link.work, link.screen, changed ? undefined : link.move);
    if (link.newer) bench.status.tell(notice(say("newerLink"), "caution"));
  } else if (opened !== "own") {
    opened = "own";
    await welcome(ownWork());
  }
}

/** A first visitor sees a proof being stepped, until she does anything. */
async function welcome(own?: Work) {
  const shown = new AbortController();
  const interrupt = (event: Event) => {
    shown.abort();
    if (!(event.target instanceof Element && event.target.closest(".transport"))) bench.tracer.pause();
  };
  for (const kind of ["pointerdown", "keydown"]) addEventListener(kind, interrupt, { signal: shown.signal, capture: true });
  await bench.open(own ?? firstWork);
  if (!own && !shown.signal.aborted && bench.element.isConnected) bench.tracer.play((state) => state.answers >= 3);
}

function switchTheme() {
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  store("theme", (root.dataset.theme = dark ? "light" : "dark"));
}

function switchLanguage(chosen: string) {
  const address = new URL(location.href);
  if (store("language", chosen)) address.searchParams.delete("lang");
  else address.searchParams.set("lang", chosen);
  history.replaceState(history.state, "", address);
  location.reload();
}

function header() {
  const names = languages.map((code): [string, string] => [code, code.toUpperCase()]);
  return h(
    "header",
    { class: "top" },
    h("span", { class: "name" }, icon("lucarne"), h("span", {}, "Lucarne")),
    h("nav", {}, places.playground, places.course, restore),
    embedded && button(say("fullPage"), () => open(bench.element.isConnected ? bench.link() : location.href), { class: "quiet wide" }),
    button(say("licences"), () => dialog(say("licences"), h("pre", { class: "reading", tabindex: 0, lang: "en" }, data.licences)), { class: "quiet wide" }),
    select(names, language, switchLanguage, { class: "quiet", id: "language", "aria-label": say("language") }),
    iconButton("theme", say("theme"), switchTheme),
    button("?", () => bench.tracer.menu(), { class: "quiet wide", "aria-label": say("help") }),
  );
}

root.lang = language;
const theme = recall("theme");
if (theme) root.dataset.theme = theme;
onRefusal(() => (alert.textContent = say("notStored")));
document.body.append(header(), alert, main);
addEventListener("hashchange", () => void route());
addEventListener("keydown", (event) => bench.element.isConnected && !document.querySelector("dialog[open]") && bench.press(event));
void route().then(() => {
  // Only now, so that the engine is fetched once. A host without HTTPS has no such worker, and the page does without.
  if (data.engine) navigator.serviceWorker?.register(`offline.js?engine=${data.engine}`).catch(() => {});
});
