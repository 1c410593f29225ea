import type { JSX } from "preact";
import { CORNERS } from "../../layers/furniture.ts";
import { HEADING_KINDS } from "../../layout/place-headings.ts";
import { marksNamed, withFurniture } from "../../scene/edit/annotations.ts";
import { canHighlight } from "../../scene/edit/highlight.ts";
import { addText } from "../files/file-input.ts";
import { editHeading } from "../marking/mark-places.ts";
import type { Page, PageProps } from "../state/page.ts";
import { Button } from "../ui/button.tsx";
import { Dialog, dialog } from "../ui/dialog.tsx";
import { Menu, optionOf, Switch, TextField } from "../ui/fields.tsx";
import { GroupFields } from "./group-fields.tsx";
import { PinFields } from "./pin-fields.tsx";

const HEADINGS = {
  title: { label: "Title", placeholder: "" },
  caption: { label: "Caption", placeholder: "" },
  source: { label: "Source", placeholder: "Source: …" },
};

export function AnnotatePanel({ page }: PageProps): JSX.Element {
  const { scene, drawing } = page;
  return (
    <>
      {HEADING_KINDS.map((kind) => (
        <TextField
          key={kind}
          id={`edit-${kind}`}
          {...HEADINGS[kind]}
          value={scene[kind] ?? ""}
          onChange={(text) => editHeading(page, kind, text)}
        />
      ))}
      {drawing.coordinates.isGeographic && <FurnitureFields page={page} />}
      <PinFields page={page} />
      {canHighlight(scene) && <GroupFields page={page} />}
      <Button class="link" onPress={() => askForTable(page)}>
        Paste a table…
      </Button>
    </>
  );
}

const CORNER_OPTIONS = CORNERS.map(optionOf);

function FurnitureFields({ page }: PageProps): JSX.Element {
  const [[locator], [scalebar]] = [
    marksNamed(page.scene, "locator"),
    marksNamed(page.scene, "scalebar"),
  ];
  const edit = (name: "locator" | "scalebar", options?: object) =>
    page.edit((scene) => withFurniture(scene, name, options));
  return (
    <>
      <div class="row">
        <Switch
          id="show-locator"
          label="Locator globe"
          value={!!locator}
          onChange={(isOn) => edit("locator", isOn ? {} : undefined)}
        />
        {locator && (
          <Menu
            label="Corner of the locator"
            hidesLabel
            options={CORNER_OPTIONS}
            value={locator.corner ?? "top-right"}
            onChange={(corner) => edit("locator", { corner })}
          />
        )}
      </div>
      <div class="row">
        <Switch
          id="show-scalebar"
          label="Scale bar"
          value={!!scalebar}
          onChange={(isOn) => edit("scalebar", isOn ? {} : undefined)}
        />
        {scalebar && (
          <>
            <Menu
              label="Units of the scale bar"
              hidesLabel
              options={["km", "mi"]}
              value={scalebar.units ?? "km"}
              onChange={(units) => edit("scalebar", { units })}
            />
            <Menu
              label="Corner of the scale bar"
              hidesLabel
              options={CORNER_OPTIONS}
              value={scalebar.corner ?? "bottom-left"}
              onChange={(corner) => edit("scalebar", { corner })}
            />
          </>
        )}
      </div>
    </>
  );
}

/** A phone has no keys to paste with, so it needs a box to paste into. */
function askForTable(page: Page): void {
  dialog.value = (
    <Dialog
      title="Paste a table"
      hint="Copy cells from a spreadsheet, with their headings. A column can name countries, provinces or cities."
      action="Draw"
      submit={(form) => void addText(page, String(form.get("table")))}
    >
      <textarea name="table" aria-label="Table" rows={10} required spellcheck={false} />
    </Dialog>
  );
}
