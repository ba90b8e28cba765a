// Loaded when a text cell is first edited.
export { markdownLanguage } from "@codemirror/lang-markdown";
