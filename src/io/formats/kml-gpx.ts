import { gpxGen, kmlGen } from "@tmcw/togeojson";
import { serveTasks } from "../../worker/protocol.ts";
import type { Contents } from "../dataset.ts";
import { contentsOfFeatures } from "../maps/feature-sink.ts";
import { parseXml } from "../maps/parse-xml.ts";
import type { FileInput } from "../options.ts";
import { counted } from "../problems.ts";

function read(input: FileInput): Contents {
  const { document, encoding } = parseXml(input);
  const isGpx = document.documentElement?.localName === "gpx";
  const features = [...(isGpx ? gpxGen(document) : kmlGen(document, { skipNullGeometry: false }))]
    // The library returns a ground overlay as its outline, and adds a list of times to a track.
    // Both are dropped.
    .filter(({ properties }) => properties?.["@geometry-type"] !== "groundoverlay")
    .map((feature) => ({
      ...feature,
      properties: { ...feature.properties, coordinateProperties: undefined },
    }));
  const contents = contentsOfFeatures(isGpx ? "GPX" : "KML", features, input.options);

  const count = (...tags: string[]): number =>
    tags.reduce((sum, tag) => sum + document.getElementsByTagName(tag).length, 0);
  const skippedCount =
    count("wpt", "trk", "rte", "Placemark", "GroundOverlay", "NetworkLink") - features.length;
  if (skippedCount > 0)
    contents.notes.push(
      `${counted(skippedCount, "item")} cannot be drawn: pictures, links to other files, or tracks with no points.`,
    );
  return { ...contents, reading: { encoding } };
}

export const tasks = serveTasks({ read });
