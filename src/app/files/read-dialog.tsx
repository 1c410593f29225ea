import type { ReadOptions } from "../../io/options.ts";
import { READ_SETTINGS, readOptionsOf, settingOf } from "../../io/read-settings.ts";
import type { SourceEntry } from "../../io/source.ts";
import { nameOfEntry } from "../../io/source.ts";
import { Dialog, dialog } from "../ui/dialog.tsx";

/** Lets the user override what was detected about a file. */
export function askReadOptions(entry: SourceEntry, onChoose: (entry: SourceEntry) => void): void {
  const submit = (form: FormData): void => {
    const options = readOptionsOf(
      Object.fromEntries([...form].filter(([, value]) => value !== "")),
    );
    const { file, values, name } = entry;
    onChoose({ file, values, name, ...options });
  };
  dialog.value = (
    <Dialog
      title={`How to read ${nameOfEntry(entry, "the data")}`}
      hint="Whatever is left empty is detected."
      action="Read"
      submit={submit}
    >
      {Object.entries(READ_SETTINGS).map(([name, { meaning }]) => (
        <label key={name} class="field">
          <span>{name}</span>
          <input
            name={name}
            placeholder={meaning}
            defaultValue={settingOf(entry[name as keyof ReadOptions])}
            spellcheck={false}
          />
        </label>
      ))}
    </Dialog>
  );
}
