import { h } from "./dom.js";

/** Opens a modal dialog, which goes away once closed by Escape, by a click outside it or by `close`. */
export function openDialog(label: string, ...content: HTMLElement[]): HTMLDialogElement {
  const dialog: HTMLDialogElement = h(
    "dialog",
    { "aria-label": label, closedby: "any", onclose: () => dialog.remove() },
    ...content,
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/** Resolves to the choice made, or to undefined. The first choice has the focus, so it should be the harmless one. */
export function ask<Choice extends string>(
  title: string,
  body: string | HTMLElement,
  choices: Choice[],
): Promise<Choice | undefined> {
  const buttons = choices.map((choice) => h("button", { onclick: () => dialog.close(choice) }, choice));
  const text = typeof body === "string" ? h("p", {}, body) : body;
  const dialog = openDialog(title, h("h2", {}, title), text, h("div", { class: "actions" }, ...buttons));
  dialog.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    dialog.close(choices.at(-1));
  });
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(choices.find((choice) => choice === dialog.returnValue))),
  );
}

const TOAST_MS = 6000;

/** A short message that goes away by itself. */
export function toast(text: string, ...actions: HTMLElement[]): void {
  const message = h("div", { class: "toast" }, h("span", {}, text), ...actions);
  document.querySelector(".toasts")?.replaceChildren(message);
  setTimeout(() => message.remove(), TOAST_MS);
}
