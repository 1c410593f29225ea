import { byId } from "../ui/dom.ts";

/** The Open button, and dropping anywhere on the page. */
export function setUpFileInput(onFiles: (files: File[]) => void): void {
  const chooser = byId<HTMLInputElement>("chooser");
  byId("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    onFiles([...(chooser.files ?? [])]);
    // Or choosing the same file again would be no change.
    chooser.value = "";
  };

  const veil = byId("drop");
  const accept = (event: DragEvent): boolean => {
    if (!event.dataTransfer?.types.includes("Files")) return false;
    event.preventDefault();
    return true;
  };
  document.addEventListener("dragover", (event) => {
    veil.hidden = !accept(event);
  });
  veil.addEventListener("dragleave", () => {
    veil.hidden = true;
  });
  document.addEventListener("drop", (event) => {
    veil.hidden = true;
    if (accept(event)) onFiles([...(event.dataTransfer?.files ?? [])]);
  });
}
