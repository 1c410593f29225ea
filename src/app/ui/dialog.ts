import { create } from "./dom.ts";

interface Question {
  title: string;
  hint?: string;
  fields: HTMLElement[];
  /** What the button says. Without it the dialog can only be closed. */
  action?: string;
  /** If it fails, the dialog stays open and says why. */
  submit?(): void | Promise<void>;
}

/** A modal form. */
export function openDialog({
  title,
  hint = "",
  fields,
  action,
  submit,
}: Question): HTMLDialogElement {
  const fault = create("p", { className: "fault", role: "alert" });
  const confirm = create("button", { className: "primary" }, action ?? "");
  const form = create(
    "form",
    {},
    create("h2", {}, title),
    create("p", {}, hint),
    create("div", { className: "rows" }, ...fields),
    fault,
    create(
      "footer",
      {},
      create(
        "button",
        { type: "button", onclick: () => dialog.close() },
        action ? "Cancel" : "Close",
      ),
      action ? confirm : "",
    ),
  );
  const dialog: HTMLDialogElement = create(
    "dialog",
    { ariaLabel: title, onclose: () => dialog.remove() },
    form,
  );
  form.onsubmit = async (event) => {
    event.preventDefault();
    confirm.ariaBusy = "true";
    try {
      await submit?.();
      dialog.close();
    } catch (error) {
      fault.textContent = (error as Error).message;
    }
    confirm.ariaBusy = "false";
  };
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
