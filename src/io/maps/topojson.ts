import { feature } from "topojson-client";
import type { GeometryObject, Topology } from "topojson-specification";
import { quote } from "../../validate/suggest.ts";
import { choose } from "../choose.ts";
import type { Contents } from "../dataset.ts";
import { checkLimit } from "../limits.ts";
import type { ReadOptions } from "../options.ts";
import { FileError } from "../problems.ts";
import { isRecord } from "../tables/record-sink.ts";
import { contentsOfFeatures } from "./feature-sink.ts";

export function contentsOfTopology(value: Record<string, unknown>, options: ReadOptions): Contents {
  const topology = { arcs: [], ...value } as unknown as Topology;
  const names = isRecord(value.objects) ? Object.keys(value.objects) : [];
  if (names.length === 0) throw new Error("this TopoJSON has no objects.");
  const membersOf = (name: string): GeometryObject[] => {
    const object = topology.objects[name];
    const isCollection = object?.type === "GeometryCollection" && Array.isArray(object.geometries);
    return (isCollection ? object.geometries : [object]) as GeometryObject[];
  };
  // The default is the object with the most members, such as counties rather than states, or
  // countries rather than land.
  const [finest] = names.toSorted((a, b) => membersOf(b).length - membersOf(a).length);
  const notes: string[] = [];
  const object = choose("object", names, options.object, finest, notes);
  const contents = contentsOfFeatures(
    "TopoJSON",
    featuresOf(topology, membersOf(object), object),
    options,
  );
  return { ...contents, reading: { object }, objects: names, notes: [...notes, ...contents.notes] };
}

function* featuresOf(
  topology: Topology,
  members: GeometryObject[],
  object: string,
): Iterable<unknown> {
  // An arc can be used many times, so the vertices are counted before any arc is decoded.
  let vertices = 0;
  const count = (part: unknown): void => {
    if (typeof part === "number") {
      const arc = topology.arcs[part < 0 ? ~part : part];
      if (!Array.isArray(arc)) throw new Error(`there is no arc ${part}.`);
      vertices += arc.length;
    } else if (Array.isArray(part)) part.forEach(count);
    else if (isRecord(part)) count(part.arcs ?? part.geometries);
  };
  const attempt = <Result>(i: number, step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      const cause =
        error instanceof TypeError
          ? `this is not a TopoJSON geometry: ${quote(members[i])}.`
          : (error as Error).message;
      throw new FileError(`object ${quote(object)}, feature ${i + 1}`, cause);
    }
  };
  for (const [i, member] of members.entries()) attempt(i, () => count(member));
  checkLimit("vertices", vertices);
  for (const [i, member] of members.entries()) {
    const geometry = attempt(i, () => geometryOf(topology, member));
    yield { type: "Feature", id: member.id, properties: member.properties, geometry };
  }
}

/**
 * Decodes one geometry. The library alone would split a nested collection into separate features.
 */
function geometryOf(topology: Topology, member: GeometryObject): unknown {
  if (member.type !== "GeometryCollection")
    return (feature(topology, member) as { geometry?: unknown }).geometry;
  return {
    type: member.type,
    geometries: member.geometries.map((part) => geometryOf(topology, part)),
  };
}
