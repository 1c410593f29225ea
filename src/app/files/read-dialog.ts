import type { ReadOptions } from "../../io/options.ts";
import { READ_SETTINGS, readOptionsOf, settingOf } from "../../io/read-settings.ts";
import { nameOfEntry, type SourceEntry } from "../../io/source.ts";
import { openDialog } from "../ui/dialog.ts";
import { create } from "../ui/dom.ts";

/** Lets the user override what was detected about a file. */
export function askReadOptions(entry: SourceEntry, onChoose: (entry: SourceEntry) => void): void {
  const inputs = Object.entries(READ_SETTINGS).map(([name, { meaning }]) =>
    create("input", {
      name,
      placeholder: meaning,
      value: settingOf(entry[name as keyof ReadOptions]),
      spellcheck: false,
    }),
  );
  openDialog({
    title: `How to read ${nameOfEntry(entry, "the data")}`,
    hint: "Whatever is left empty is detected.",
    fields: inputs.map((input) => create("label", {}, input.name, input)),
    action: "Read",
    submit() {
      const given = inputs.filter(({ value }) => value !== "");
      const options = readOptionsOf(
        Object.fromEntries(given.map(({ name, value }) => [name, value])),
      );
      const { file, values, name } = entry;
      onChoose({ file, values, name, ...options });
    },
  });
}
