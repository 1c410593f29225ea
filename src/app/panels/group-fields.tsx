import type { JSX } from "preact";
import type { Group } from "../../marks/geography/area-options.ts";
import { colorOfGroup } from "../../marks/geography/groups.ts";
import { NO_COLOR, parseColor } from "../../scales/color.ts";
import { groupsOf, withGroups } from "../../scene/edit/highlight.ts";
import { paintSelection } from "../marking/mark-places.ts";
import { pickUp, putToolDown, takesProvinces, tool } from "../marking/tool.ts";
import type { PageProps } from "../state/page.ts";
import { Button } from "../ui/button.tsx";
import type { MenuOption } from "../ui/fields.tsx";
import { ColorField, Menu, TextField } from "../ui/fields.tsx";
import { PlaceChips } from "./selection-card.tsx";

const LEVELS: MenuOption[] = [
  ["country", "Countries"],
  ["province", "Provinces"],
];

export function GroupFields({ page }: PageProps): JSX.Element {
  const used = tool.value;
  const edit = (index: number, changes?: Partial<Group>) =>
    page.edit(
      (scene) => {
        // The colours are written out, so that none changes when an earlier group is removed.
        const groups = groupsOf(scene).map((group, i) => ({
          ...group,
          color: colorOfGroup(group, i),
        }));
        return withGroups(
          scene,
          changes
            ? groups.with(index, { ...groups[index], ...changes })
            : groups.toSpliced(index, 1),
        );
      },
      changes && !changes.places ? `group ${index} ${Object.keys(changes)}` : undefined,
    );
  const setLevel = (level: string): void => {
    takesProvinces.value = level === "province";
  };
  return (
    <section aria-label="Colour groups">
      <div class="row">
        <h2>Colour groups</h2>
        <Button id="add-group" class="link" icon="brush" onPress={() => paintSelection(page)}>
          Add a group
        </Button>
      </div>
      {groupsOf(page.scene).map((group, i) => {
        const name = group.name || `group ${i + 1}`;
        const isPainting = used.kind === "paint" && used.group === i;
        const remove = (): Promise<boolean> => {
          putToolDown();
          return edit(i);
        };
        return (
          <div key={i} class="row item">
            <ColorField
              label={`Colour of ${name}`}
              hidesLabel
              value={parseColor(colorOfGroup(group, i)) ?? NO_COLOR}
              onChange={(color) => edit(i, { color })}
            />
            <TextField
              id={`group-${i}`}
              isSelected={isPainting && group.name === `Group ${i + 1}`}
              label={`Name of group ${i + 1}`}
              hidesLabel
              placeholder="Not in the legend"
              value={group.name ?? ""}
              onChange={(text) => edit(i, { name: text })}
            />
            <Button
              class="small"
              icon="brush"
              label={`Paint ${name}`}
              isPressed={isPainting}
              onPress={() => (isPainting ? putToolDown() : pickUp({ kind: "paint", group: i }))}
            />
            <Button class="small" icon="close" label={`Remove ${name}`} onPress={remove} />
            {isPainting && (
              <PlaceChips
                page={page}
                places={group.places}
                onRemove={(place) =>
                  edit(i, { places: group.places.filter((each) => each !== place) })
                }
              />
            )}
          </div>
        );
      })}
      {page.scene.map === undefined && (
        <Menu
          id="click-level"
          label="Clicks take"
          options={LEVELS}
          value={takesProvinces.value ? "province" : "country"}
          onChange={setLevel}
        />
      )}
    </section>
  );
}
