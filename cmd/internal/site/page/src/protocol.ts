// What crosses from Go. The types are those of cmd/internal/shell/protocol.go, which describes them.

export interface Work {
  name: string;
  program: string;
  query: string;
  strategy?: string;
  unit?: string;
  occursCheck?: boolean;
  enterLibrary?: boolean;
  followLoops?: boolean;
}

export interface Action {
  do: string;
  text?: string;
  n?: number;
  m?: number;
  open?: Work;
}

export interface Request extends Partial<Action> {
  screen: string;
  language?: string;
  desk?: string;
  work?: Work;
  course?: Data["course"];
  saves?: Record<string, string>;
  lesson?: string;
  exercise?: string;
  answer?: string;
}

export interface Reply {
  notice?: Block;
  view?: Block[];
  tracer?: Tracer;
  sitting?: Sitting;
  problems?: Problem[];
  queries?: string[];
  query?: string;
  file?: { name: string; data: string };
  figure?: boolean;
  written?: Record<string, string>;
  removed?: string[];
}

export type Text = { text: string; role?: "term" | "code" | "struck" | "block" | "node" }[];

export interface Block {
  kind: "paragraph" | "row" | "code" | "program" | "button" | "field" | "group" | "tree" | "element" | "math" | "exercise";
  name?: string;
  label?: Text;
  text?: Text;
  value?: string;
  tone?: string;
  level?: number;
  on?: boolean;
  key?: string;
  act?: Action;
  parts?: Block[];
  nodes?: TreeNode[];
}

export interface TreeNode {
  key: string;
  parent: number;
  number?: string;
  edge?: string;
  unifier?: string;
  goals?: { text: string; selected?: boolean; waits?: boolean }[];
  notes?: string[];
  status?: string;
  tone?: string;
  faint?: boolean;
  dashed?: boolean;
  current?: boolean;
  pointed?: boolean;
  act?: Action;
}

export interface Tracer {
  sentence: Text;
  counter: Text;
  tree: Block;
  panes: Block[];
  lines?: Line[];
  event: number;
  recorded: number;
  step: number;
  answers: number;
  ended: boolean;
  wantsInput: boolean;
  calls: boolean;
  ahead: boolean;
}

export interface Line {
  line: number;
  from: number;
  to: number;
  inUse?: boolean;
  breakpoint?: boolean;
  retracted?: boolean;
}

export interface Problem {
  line: number;
  column: number;
  warning: boolean;
  text: Text | null;
}

export interface Sitting {
  question: Block[];
  builder?: Block[];
  answer: string;
  multiline: boolean;
  file?: string;
  advice?: Text;
  reply: Block[];
  standing: Block;
}

/** What `lucarne site` writes into the page. */
export interface Data {
  engine: string;
  worker: string;
  licences: string;
  course: { name?: string };
  images: Record<string, Record<string, string>>;
  samples: Work[];
  presets: string[];
  labels: Record<string, Record<string, string>>;
}

export type ToWorker = { engine: ArrayBuffer } | { request: string } | { stop: true };
export type FromWorker = { ready: true } | { reply: string } | { failed: true };
