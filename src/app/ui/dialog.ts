import { create } from "./dom.ts";

interface DialogOptions {
  title: string;
  hint?: string;
  fields: HTMLElement[];
  /** This is the label of the submit button. Without it, the dialog can only be closed. */
  action?: string;
  /** If this fails, the dialog stays open and shows the error. */
  submit?(): void | Promise<void>;
}

/** Opens a form in a modal dialog. */
export function openDialog({
  title,
  hint = "",
  fields,
  action,
  submit,
}: DialogOptions): HTMLDialogElement {
  const errorText = create("p", { className: "fault", role: "alert" });
  const submitButton = create("button", { className: "primary" }, action ?? "");
  const form = create(
    "form",
    {},
    create("h2", {}, title),
    create("p", {}, hint),
    create("div", { className: "rows" }, ...fields),
    errorText,
    create(
      "footer",
      {},
      create(
        "button",
        { type: "button", onclick: () => dialog.close() },
        action ? "Cancel" : "Close",
      ),
      action ? submitButton : "",
    ),
  );
  const dialog: HTMLDialogElement = create(
    "dialog",
    { ariaLabel: title, onclose: () => dialog.remove() },
    form,
  );
  form.onsubmit = async (event) => {
    event.preventDefault();
    submitButton.ariaBusy = "true";
    try {
      await submit?.();
      dialog.close();
    } catch (error) {
      errorText.textContent = (error as Error).message;
    }
    submitButton.ariaBusy = "false";
  };
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
