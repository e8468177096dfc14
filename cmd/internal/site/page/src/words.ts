// The page's data, and its labels in the reader's language.
import type { Block, Data } from "./protocol";
import { recall } from "./storage";

export const data = JSON.parse(document.getElementById("data")?.textContent ?? "") as Data;

export const languages = Object.keys(data.labels);

export const language =
  [new URLSearchParams(location.search).get("lang"), recall("language"), ...navigator.languages.map((tag) => tag.split("-")[0])].find(
    (wanted) => wanted && languages.includes(wanted),
  ) ?? "en";

/** Gives a label of labels.go. */
export const say = (name: string): string => data.labels[language]?.[name] ?? name;

export const notice = (text: string, tone: string): Block => ({ kind: "paragraph", text: [{ text }], tone });
