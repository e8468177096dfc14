// Highlighting for the three dialects. It only colours: the engine says what is wrong.
import { StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { h } from "./dom";

interface State {
  comment: boolean;
  /** The next name begins a clause. */
  head: boolean;
}

function edinburgh(stream: StringStream, state: State): string | null {
  if (state.comment || stream.match("/*")) {
    state.comment = !stream.match(/^.*?\*\//);
    if (state.comment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^%.*/)) return "comment";
  const { head } = state;
  state.head = false;
  if (stream.match(/^0'(\\.|''|.)|^0[xob][\da-f]+|^\d+(\.\d+(e[+-]?\d+)?)?/i)) return "number";
  if (stream.match(/^"(\\.|[^"\\])*"?|^`(\\.|[^`\\])*`?|^'(\\.|[^'\\])*'?/)) return "string";
  if (stream.match(/^[\p{Lu}_][\p{L}\p{N}_]*/u)) return "variableName";
  if (stream.match(/^\p{L}[\p{L}\p{N}_]*/u)) return head ? "heading" : null;
  if (stream.match(/^\.(?=\s|%|$)/)) state.head = true;
  else if (stream.match(/^[-+*/\\^<>=~:.?@#&$]+|^[!;]/)) return "operator";
  else stream.next();
  return null;
}

/** In Prolog II and III a variable begins with a single letter, and a string between rules is a comment. */
const marseille = (name: RegExp) => (stream: StringStream, state: State) => {
  if (state.comment || (state.head && stream.eat('"'))) {
    state.comment = !stream.match(/^(""|[^"])*"/);
    if (state.comment) stream.skipToEnd();
    return "comment";
  }
  const { head } = state;
  state.head = false;
  if (stream.match(/^"(""|[^"])*"?|^'.'/)) return "string";
  if (stream.match(/^[01]'|^\d+/)) return "number";
  if (stream.match(name)) return /^\p{L}\p{L}/u.test(stream.current()) ? (head ? "heading" : null) : "variableName";
  if (stream.match(/^[-+*/\\<>=~#&:→≠≤≥×•¬∧∨⊃⇒≡≐!]+/)) return "operator";
  state.head = stream.next() === ";";
  return null;
};

const define = (token: typeof edinburgh, commentTokens = {}) =>
  StreamLanguage.define<State>({
    startState: () => ({ comment: false, head: true }),
    token: (stream, state) => (stream.eatSpace() ? null : token(stream, state)),
    languageData: { commentTokens },
  });

const dialects = {
  ".pl": define(edinburgh, { line: "%" }),
  ".p2": define(marseille(/^\p{L}[\p{L}\p{N}']*(-\p{L}[\p{L}\p{N}']*)*/u)),
  ".p3": define(marseille(/^\p{L}[\p{L}\p{N}_']*/u)),
};

export const extensionOf = (file: string) => (/\.p2$/i.test(file) ? ".p2" : /\.p3$/i.test(file) ? ".p3" : ".pl");

export const dialectOf = (file: string) => dialects[extensionOf(file)];

const highlighter = tagHighlighter([
  { tag: tags.comment, class: "is-comment" },
  { tag: [tags.number, tags.string], class: "is-literal" },
  { tag: tags.variableName, class: "is-variable" },
  { tag: tags.heading, class: "is-head" },
  { tag: tags.operator, class: "is-operator" },
]);

export const highlighting = syntaxHighlighting(highlighter);

export function highlighted(program: string, file: string): HTMLElement {
  const block = h("pre", { class: "program", tabindex: 0 });
  const put = (text: string, style: string) => block.append(style ? h("span", { class: style }, text) : text);
  highlightCode(program.trimEnd(), dialectOf(file).parser.parse(program.trimEnd()), highlighter, put, () => block.append("\n"));
  return block;
}
