import type { JSX } from "preact";
import { isBasemap } from "../../scene/edit/basemap.ts";
import { highlightOf, withHighlight } from "../../scene/edit/highlight.ts";
import { paintSelection, pinSelection } from "../marking/mark-places.ts";
import { isCity, titleOf } from "../marking/places.ts";
import { pickUp, putToolDown, tool } from "../marking/tool.ts";
import type { PageProps } from "../state/page.ts";
import { Button } from "../ui/button.tsx";

/** Lists some places, each with a button that takes it off the list. */
export function PlaceChips({
  page,
  places,
  onRemove,
}: PageProps & { places: string[]; onRemove(place: string): unknown }): JSX.Element {
  return (
    <ul class="chips">
      {places.map((place) => (
        <li key={place}>
          {titleOf(page.drawing, place)}
          <Button
            icon="close"
            label={`Remove ${titleOf(page.drawing, place)}`}
            onPress={() => onRemove(place)}
          />
        </li>
      ))}
    </ul>
  );
}

const HINTS = {
  add: "Click or search to add places.",
  paint: "Click or search for places to paint them.",
  pin: "Click the map, or search for a place, to pin it.",
};

/** Shows what is selected and what can be done with it, or else what the tool in hand does. */
export function SelectionCard({ page }: PageProps): JSX.Element | null {
  const { scene, drawing } = page;
  const { kind } = tool.value;
  const selected = kind === "add" || scene.marks?.some(isBasemap) ? highlightOf(scene) : [];
  if (kind === "select" && selected.length === 0) return null;
  const hasAreas = selected.some((name) => !isCity(drawing, name));
  const remove = (place: string) =>
    page.edit((current) =>
      withHighlight(
        current,
        highlightOf(current).filter((each) => each !== place),
      ),
    );
  return (
    <section id="selection" class="card body" aria-label="Selection">
      {(kind === "select" || kind === "add") && selected.length > 0 && (
        <>
          <PlaceChips page={page} places={selected} onRemove={remove} />
          <div class="buttons">
            {kind === "select" && (
              <Button
                icon="plus"
                title="Or hold Shift while you click"
                onPress={() => pickUp({ kind: "add" })}
              >
                Add more
              </Button>
            )}
            {hasAreas && (
              <Button
                icon="brush"
                title="Give these a colour, and a name in the legend"
                onPress={() => paintSelection(page)}
              >
                Paint
              </Button>
            )}
            <Button icon="pin" onPress={() => pinSelection(page)}>
              Pin
            </Button>
          </div>
        </>
      )}
      {kind !== "select" && (
        <div class="row">
          <p role="status">{HINTS[kind]}</p>
          <Button class="link" onPress={putToolDown}>
            Done
          </Button>
        </div>
      )}
    </section>
  );
}
