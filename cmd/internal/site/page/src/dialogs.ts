// The small dialogs of a workbench.
import { button, dialog, h, labelled, select } from "./dom";
import { download, fromBase64, toPNG } from "./files";
import type { Reply, Work } from "./protocol";
import { extensionOf } from "./syntax";
import { data, say } from "./words";

function copyable(label: string, text: string) {
  const field = h("input", { readonly: true, value: text, focus: () => field.select() });
  const copy = button(say("copy"), () => {
    field.select();
    // Where the clipboard is refused, the text is at least selected.
    navigator.clipboard?.writeText(text).then(() => (copy.textContent = say("copied")), () => {});
  });
  return h("div", { class: "copyable" }, labelled(label, field), copy);
}

export function shareDialog(link: string) {
  const frame = `<iframe src="${link.replaceAll("&", "&amp;").replaceAll('"', "%22")}" title="Lucarne" width="100%" height="640" style="border:0"></iframe>`;
  dialog(say("share"), copyable(say("link"), link), copyable(say("embed"), frame), location.protocol === "file:" && h("p", { class: "caution" }, say("localLink")));
}

const formats: Record<string, [label: string, extension: string]> = {
  svg: ["SVG", ".svg"],
  png: ["PNG", ".png"],
  tikz: ["TikZ", ".tikz"],
  "tikz-standalone": ["LaTeX", ".tex"],
  beamer: ["Beamer", ".beamer.tex"],
  dot: ["DOT", ".dot"],
  mermaid: ["Mermaid", ".mmd"],
};
const chosen = { format: "svg", preset: "0" };

export function exportDialog(stem: string, paint: (format: string, preset: number) => Promise<Reply>) {
  const save = async () => {
    box.close();
    const { format, preset } = chosen;
    const { file } = await paint(format === "png" ? "svg" : format, Number(preset));
    const content = file && (format === "png" ? await toPNG(fromBase64(file.data)) : fromBase64(file.data));
    if (content) download(`${stem}-${file.name}${formats[format]?.[1]}`, content);
  };
  const box = dialog(
    say("export"),
    labelled(say("format"), select(Object.entries(formats).map(([name, [label]]) => [name, label]), chosen.format, (v) => (chosen.format = v))),
    labelled(say("preset"), select([say("usual"), ...data.presets].map((name, i) => [String(i), name]), chosen.preset, (v) => (chosen.preset = v))),
    button(say("save"), () => void save(), { class: "accent" }),
  );
}

export function strategyOf({ strategy = "" }: Work): [rule: string, search: string] {
  if (strategy === "fair") return ["fair", "breadth"];
  const named = (choices: RegExp) => choices.exec(strategy)?.[0];
  return [named(/rightmost|fair|random/) ?? "leftmost", named(/breadth|deepening/) ?? "depth"];
}

export function optionsDialog(work: Work, change: (part: Partial<Work>) => void) {
  let [rule, search] = strategyOf(work);
  const restrategise = () => change({ strategy: rule === "leftmost" && search === "depth" ? "" : `${rule}/${search}` });
  const rules = { leftmost: say("leftmost"), rightmost: say("rightmost"), fair: say("fair"), random: say("random") };
  const searches = { depth: say("depth"), breadth: say("breadth"), deepening: say("deepening") };
  const dialects = { ".pl": say("edinburgh"), ".p2": "Prolog II", ".p3": "Prolog III" };
  const toggle = (name: "occursCheck" | "enterLibrary" | "followLoops", label: string) => {
    const box = h("input", { type: "checkbox", checked: work[name], change: () => change({ [name]: box.checked }) });
    return h("label", {}, box, " ", label);
  };
  dialog(
    say("options"),
    labelled(say("selection"), select(Object.entries(rules), rule, (v) => ((rule = v), restrategise()))),
    labelled(say("search"), select(Object.entries(searches), search, (v) => ((search = v), restrategise()))),
    labelled(say("dialect"), select(Object.entries(dialects), extensionOf(work.name), (v) => change({ name: work.name.replace(/\.[^.]*$/, "") + v }))),
    toggle("occursCheck", say("occursCheck")),
    toggle("enterLibrary", say("enterLibrary")),
    toggle("followLoops", say("followLoops")),
  );
}

export function askDialog(question: string, answered: (text: string) => void) {
  const input = h("input", { spellcheck: "false", autocapitalize: "off", "aria-label": question });
  const submit = (event: Event) => {
    event.preventDefault();
    box.close();
    answered(input.value.trim());
  };
  const box = dialog(question, h("form", { class: "bar", submit }, input, h("button", { class: "accent" }, say("go"))));
}
