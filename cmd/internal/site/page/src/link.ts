// Links. The plain form is #program=P&query=Q&step=N|end; one that holds anything else has v=1.
import type { Action, Tracer, Work } from "./protocol";
import { extensionOf } from "./syntax";

export interface Link {
  work: Work;
  screen: string;
  move?: Action;
  newer: boolean;
}

const switches = ["occursCheck", "enterLibrary", "followLoops"] as const;
const dialects: Record<string, string> = { prolog2: ".p2", prolog3: ".p3" };

/** A plus sign is itself here, as it is in a program. */
export const fieldsOf = (hash: string) => new URLSearchParams(hash.replace(/^#/, "").replaceAll("+", "%2B"));

export function readLink(hash: string): Link | undefined {
  const fields = fieldsOf(hash);
  if (!fields.has("program") && !fields.has("query")) return undefined;
  const text = (name: string) => fields.get(name) ?? "";
  const work: Work = { name: `program${dialects[text("dialect")] ?? ".pl"}`, program: text("program"), query: text("query"), strategy: text("strategy"), unit: text("unit") };
  for (const name of switches) work[name] = text(name) === "1";
  const count = (name: string) => (/^\d{1,9}$/.test(text(name)) ? Number(text(name)) : undefined);
  let move: Action | undefined;
  if (text("step") === "end") move = { do: "end" };
  else if (count("event") !== undefined) move = { do: "event", n: count("event") };
  else if (count("step") !== undefined) move = { do: "node", n: count("step") };
  return { work, screen: text("view") || "trace", move, newer: Number(text("v")) > 1 };
}

export function writeLink(work: Work, screen: string, at?: Tracer): string {
  const plain = { program: work.program, query: work.query, step: at?.ended ? "end" : at && at.step >= 0 ? String(at.step) : "" };
  const more = {
    dialect: Object.keys(dialects).find((name) => dialects[name] === extensionOf(work.name)),
    strategy: work.strategy,
    unit: work.unit,
    event: at && !plain.step ? String(at.event) : "",
    view: screen === "trace" ? "" : screen,
    ...Object.fromEntries(switches.map((name) => [name, work[name] ? "1" : ""])),
  };
  const fields = Object.entries({ v: Object.values(more).some(Boolean) ? "1" : "", ...plain, ...more }).filter(([name, value]) => value || name === "program");
  // Mail and Markdown end an address at a bracket, and leave out a final stop.
  const encode = (value = "") => new URLSearchParams({ value }).toString().slice("value=".length).replaceAll("+", "%20").replaceAll("*", "%2A").replace(/\.$/, "%2E");
  return `${location.href.replace(/#.*/s, "")}#${fields.map(([name, value]) => `${name}=${encode(value)}`).join("&")}`;
}
