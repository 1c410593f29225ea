import { byId } from "../ui/dom.ts";

/** Sets up the Open button, and lets the user drop files anywhere on the page. */
export function setUpFileInput(onFiles: (files: File[]) => void): void {
  const chooser = byId<HTMLInputElement>("chooser");
  byId("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    onFiles([...(chooser.files ?? [])]);
    // Without this reset, choosing the same file again would fire no change event.
    chooser.value = "";
  };

  const dropOverlay = byId("drop");
  const accept = (event: DragEvent): boolean => {
    if (!event.dataTransfer?.types.includes("Files")) return false;
    event.preventDefault();
    return true;
  };
  document.addEventListener("dragover", (event) => {
    dropOverlay.hidden = !accept(event);
  });
  dropOverlay.addEventListener("dragleave", () => {
    dropOverlay.hidden = true;
  });
  document.addEventListener("drop", (event) => {
    dropOverlay.hidden = true;
    if (accept(event)) onFiles([...(event.dataTransfer?.files ?? [])]);
  });
}
