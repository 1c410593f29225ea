import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "./button.tsx";

/** This is the dialog that is open. */
export const dialog = signal<JSX.Element>();

export function closeDialog(): void {
  document.querySelector("dialog")?.close();
}

interface DialogProps {
  title: string;
  hint: string;
  class?: string;
  /** This is the label of the submit button. Without it, the dialog can only be closed. */
  action?: string;
  /** If this throws, the dialog stays open and shows the error. */
  submit?(form: FormData): void;
  children: ComponentChildren;
}

export function Dialog({
  title,
  hint,
  class: className,
  action,
  submit,
  children,
}: DialogProps): JSX.Element {
  const element = useRef<HTMLDialogElement>(null);
  const [fault, setFault] = useState("");
  useLayoutEffect(() => element.current?.showModal(), []);
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    try {
      submit?.(new FormData(event.currentTarget as HTMLFormElement));
      closeDialog();
    } catch (error) {
      setFault((error as Error).message);
    }
  };
  const onClose = (): void => {
    dialog.value = undefined;
  };
  return (
    <dialog ref={element} class={className} aria-label={title} onClose={onClose}>
      <form onSubmit={onSubmit}>
        <h2>{title}</h2>
        <p>{hint}</p>
        <div class="rows">{children}</div>
        <p class="fault" role="alert">
          {fault}
        </p>
        <footer>
          <Button onPress={closeDialog}>{action ? "Cancel" : "Close"}</Button>
          {action && (
            <button type="submit" class="primary">
              {action}
            </button>
          )}
        </footer>
      </form>
    </dialog>
  );
}
