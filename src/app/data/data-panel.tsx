import type { JSX } from "preact";
import { entryOfSource } from "../../io/source.ts";
import type { Data } from "../../marks/mark.ts";
import { marksOf } from "../../marks/registry.ts";
import { withMark } from "../../scene/edit/add-data.ts";
import { withoutGeography } from "../../scene/edit/basemap.ts";
import { removeData, removeMarksOf } from "../../scene/edit/remove-data.ts";
import type { Scene } from "../../scene/spec/schema.ts";
import { namesIn } from "../../sql/tokens.ts";
import { reread } from "../files/open-files.ts";
import { askReadOptions } from "../files/read-dialog.tsx";
import type { PageProps } from "../state/page.ts";
import { Button } from "../ui/button.tsx";
import { Menu } from "../ui/fields.tsx";
import { ChannelFields } from "./channel-fields.tsx";
import { IconField } from "./icon-field.tsx";
import { MatchReport } from "./match-report.tsx";
import { SeriesMenu } from "./series-menu.tsx";
import { isComputed, subjectNamed } from "./subject.ts";
import { TimeSlider } from "./time-slider.tsx";

export function DataPanel({ page }: PageProps): JSX.Element {
  return (
    <>
      {[...page.drawing.data].map(([name, data]) => (
        <SourceFields key={name} page={page} name={name} data={data} />
      ))}
    </>
  );
}

const ROLES = Object.entries({ over: "Over the countries", map: "In their place" });

function withRole(scene: Scene, name: string, role: string): Scene {
  const bare = removeMarksOf(scene, name);
  return role === "map"
    ? { ...withoutGeography(removeData(bare, String(bare.map))), map: name }
    : { ...bare, marks: withMark(marksOf(bare), { mark: "geo", data: name }) };
}

function SourceFields({ page, name, data }: PageProps & { name: string; data: Data }): JSX.Element {
  const { scene } = page;
  const entry = entryOfSource(scene.data?.[name] ?? "");
  const { objects = [], reading, shapes } = data;
  const title = entry.file === undefined ? name : (data.name.split("/").at(-1) ?? name);
  const subject = subjectNamed(page, name, data);
  const isQueried = Object.entries(scene.data ?? {}).some(
    ([other, source]) =>
      other !== name && namesIn(String(entryOfSource(source).sql ?? "")).has(name.toLowerCase()),
  );
  return (
    <section aria-label={title}>
      <h2 title={data.name}>{title}</h2>
      {subject?.places && <MatchReport subject={subject} places={subject.places} />}
      {objects.length > 1 && (
        <Menu
          id={`${name}-object`}
          label="Part"
          options={objects}
          value={entry.object ?? String(reading.object ?? reading.file)}
          onChange={(object) => reread(page, name, { ...entry, object })}
        />
      )}
      {!!shapes?.pathFeatures.length && (
        <Menu
          id={`${name}-role`}
          label="Draw"
          options={ROLES}
          value={scene.map === name ? "map" : "over"}
          onChange={(role) => page.edit((current) => withRole(current, name, role))}
        />
      )}
      {subject &&
        !isComputed(subject.mark[subject.color]) &&
        !isComputed(subject.mark[subject.size ?? ""]) && (
          <>
            <SeriesMenu subject={subject} />
            <TimeSlider subject={subject} />
            {subject.mark.mark !== "image" && <ChannelFields subject={subject} />}
            {["dot", "image"].includes(String(subject.mark.mark)) && (
              <IconField subject={subject} />
            )}
          </>
        )}
      <div class="row">
        {!entry.sql && (
          <Button
            class="link"
            label={`Options… ${title}`}
            onPress={() => askReadOptions(entry, (changed) => reread(page, name, changed))}
          >
            Options…
          </Button>
        )}
        {!isQueried && (
          <Button
            class="link"
            label={`Remove ${title}`}
            onPress={() => page.edit((current) => removeData(current, name))}
          >
            Remove
          </Button>
        )}
      </div>
    </section>
  );
}
