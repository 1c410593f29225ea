import { openDialog } from "../ui/dialog.ts";
import { create } from "../ui/dom.ts";
import examples from "./examples.json";

export function showExamples(): void {
  const links = examples.map(({ file, title, about }) =>
    create(
      "a",
      { className: "example", href: `#open=examples/${file}`, onclick: () => dialog.close() },
      create("strong", {}, title),
      about,
    ),
  );
  const dialog: HTMLDialogElement = openDialog({
    title: "Examples",
    hint: "Each is a short scene file. Save one to start from it.",
    fields: links,
  });
}
