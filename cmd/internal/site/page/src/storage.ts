// The browser's storage, which may be full or refused.
import type { Work } from "./protocol";

type Place = "localStorage" | "sessionStorage";

let refused = () => {};

/** Sets what to do when something could not be stored. */
export function onRefusal(report: () => void) {
  refused = report;
}

export function recall(name: string, from: Place = "localStorage"): string | null {
  try {
    return window[from].getItem(`lucarne/${name}`);
  } catch {
    return null;
  }
}

export function store(name: string, text: string, into: Place = "localStorage"): boolean {
  try {
    window[into].setItem(`lucarne/${name}`, text);
    return true;
  } catch {
    refused();
    return false;
  }
}

export const storeWork = (name: string, work: Work, into?: Place) => store(name, JSON.stringify({ version: 1, work }), into);

export function recallWork(name: string, from?: Place): Work | undefined {
  try {
    const { version, work } = JSON.parse(recall(name, from) ?? "") as { version: number; work: Work };
    return version === 1 && [work.name, work.program, work.query].every((part) => typeof part === "string") ? work : undefined;
  } catch {
    return undefined;
  }
}

const progress = "lucarne/progress/";

/** The saves of progress, which the engine merges. */
export function saves(): Record<string, string> {
  try {
    const names = Object.keys(localStorage).filter((key) => key.startsWith(progress));
    const all = names.map((key) => [key.slice(progress.length), localStorage.getItem(key)] as const);
    return Object.fromEntries(all.filter((entry): entry is [string, string] => entry[1] !== null));
  } catch {
    return {};
  }
}

/** Removes old saves only once the one that replaces them is stored. */
export function replaceSaves(written: Record<string, string> = {}, removed: string[] = []) {
  const entries = Object.entries(written).filter(([name]) => !removed.includes(name));
  if (entries.length > 0 && entries.every(([name, text]) => store(`progress/${name}`, text))) {
    for (const name of removed) localStorage.removeItem(progress + name);
  }
}
