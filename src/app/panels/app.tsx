import type { JSX } from "preact";
import { goTo, searchDestinations } from "../marking/search-hits.ts";
import type { PageProps } from "../state/page.ts";
import { isOpen } from "../state/panels.ts";
import { Combobox } from "../ui/combobox.tsx";
import { dialog } from "../ui/dialog.tsx";
import { Lazy } from "../ui/lazy.tsx";
import { Messages } from "../ui/messages.tsx";
import { Section } from "../ui/section.tsx";
import { Actions, ZoomButtons } from "./actions.tsx";
import { AnnotatePanel } from "./annotate-panel.tsx";
import { AppearancePanel } from "./appearance-panel.tsx";
import { InputsCard } from "./inputs-card.tsx";
import { SelectionCard } from "./selection-card.tsx";

/** These are all the page's controls. The sidebar holds what edits the map, and the bar what acts on it whole. */
export function App({ page }: PageProps): JSX.Element {
  const isExporting = isOpen("export");
  return (
    <>
      <header class="card finder">
        <h1>
          <img src="./favicon.svg" alt="" width="24" height="24" />
          <span>Terrella</span>
        </h1>
        <Combobox
          id="search"
          listId="results"
          label="Search for a place"
          placeholder="Find a place"
          search={(query) => searchDestinations(page.drawing, query)}
          onChoose={(destination) => goTo(page, destination)}
        />
      </header>
      <aside id="sidebar" aria-label="Edit the map">
        {isExporting && <Lazy load={loadExportPanel} page={page} />}
        <div class="sections" hidden={isExporting}>
          <SelectionCard page={page} />
          <InputsCard page={page} />
          <Section name="data" id="files" title="Data" isHidden={page.drawing.data.size === 0}>
            {page.drawing.data.size > 0 && <Lazy load={loadDataPanel} page={page} />}
          </Section>
          <Section name="annotate" title="Annotate">
            <AnnotatePanel page={page} />
          </Section>
          <Section name="appearance" id="settings" title="Appearance">
            <AppearancePanel page={page} />
          </Section>
        </div>
      </aside>
      <Actions page={page} />
      <ZoomButtons page={page} />
      <Messages />
      {dialog.value}
    </>
  );
}

const loadDataPanel = async () => (await import("../data/data-panel.tsx")).DataPanel;
const loadExportPanel = async () => (await import("../export/export-panel.tsx")).ExportPanel;
