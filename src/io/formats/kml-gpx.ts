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
    // The library returns a ground overlay or a link as its outline, and adds a list of times to a track.
    // All are dropped.
    .filter(
      ({ properties }) =>
        !["groundoverlay", "networklink"].includes(properties?.["@geometry-type"]),
    )
    .map((feature) => ({
      ...feature,
      properties: { ...feature.properties, coordinateProperties: undefined },
    }));
  const contents = contentsOfFeatures(isGpx ? "GPX" : "KML", features, input.options);

  const count = (...tags: string[]): number =>
    tags.reduce((sum, tag) => sum + document.getElementsByTagName(tag).length, 0);
  const skippedCount = count("wpt", "trk", "rte", "Placemark", "GroundOverlay") - features.length;
  if (skippedCount > 0)
    contents.notes.push(
      `${counted(skippedCount, "item")} cannot be drawn: pictures, or tracks with no points.`,
    );
  const linkCount = count("NetworkLink");
  if (linkCount > 0)
    contents.notes.push(
      `It has ${counted(linkCount, "link")} to other files, and links are not followed. Download those files and open them.`,
    );
  return { ...contents, reading: { encoding } };
}

export const tasks = serveTasks({ read });
