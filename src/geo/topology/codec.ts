import { gridLonLat, quantize } from "../sphere/grid.ts";
import type { Topology } from "./topology.ts";

// This format stores a topology of plain polygons as six lists. Each list is a count, followed by
// its delta-encoded entries as zigzag varints. Points are stored as steps on the coarser lattice
// that they came from.

/**
 * A lattice has a step and an origin, in degrees of longitude and latitude, like the `transform` of
 * TopoJSON.
 */
export interface Lattice {
  scale: [number, number];
  translate: [number, number];
}

const HEADER_BYTES = 40;

export function encodeTopology(topology: Topology, { scale, translate }: Lattice): Uint8Array {
  if (topology.anchors.size > 0 || topology.lineArcs.length > 0) {
    throw new Error("Only polygons that fit in a 60° cap can be encoded.");
  }
  const header = new Float64Array([...scale, ...translate, topology.featureCount]);
  const bytes = [...new Uint8Array(header.buffer)];
  const writeNumber = (value: number): void => {
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    for (; rest >= 128; rest >>>= 7) bytes.push((rest & 127) | 128);
    bytes.push(rest);
  };
  const writeList = (list: ArrayLike<number>, stride = 1): void => {
    writeNumber(list.length);
    for (let i = 0; i < list.length; i++) writeNumber(list[i] - (list[i - stride] ?? 0));
  };
  const steps = topology.points.map((_, i) => {
    const axis = i % 2;
    return Math.round((gridLonLat(topology.points, i >> 1)[axis] - translate[axis]) / scale[axis]);
  });
  writeList(steps, 2);
  writeList(topology.arcStarts);
  writeList(topology.ringArcs);
  writeList(topology.ringStarts);
  writeList(topology.polygonStarts);
  writeList(topology.polygonFeatures);
  return new Uint8Array(bytes);
}

export function decodeTopology(bytes: Uint8Array): Topology {
  let at = HEADER_BYTES;
  const readNumber = (): number => {
    let value = 0;
    for (let shift = 0, byte = 128; byte >= 128; shift += 7) {
      if (at >= bytes.length) throw new Error("the file is cut short");
      byte = bytes[at++];
      value |= (byte & 127) << shift;
    }
    return (value >>> 1) ^ -(value & 1);
  };
  const readList = (stride = 1): Int32Array => {
    const length = readNumber();
    if (length < 0 || length > bytes.length - at) throw new Error("the file is cut short");
    const list = new Int32Array(length);
    for (let i = 0; i < length; i++) list[i] = readNumber() + (i < stride ? 0 : list[i - stride]);
    return list;
  };
  const points = readList(2);
  const header = new Float64Array(new Uint8Array(bytes.subarray(0, HEADER_BYTES)).buffer);
  for (let i = 0; i < points.length; i++) {
    points[i] = quantize(points[i] * header[i % 2] + header[2 + (i % 2)]);
  }
  const topology = {
    featureCount: header[4],
    points,
    arcStarts: new Uint32Array(readList()),
    ringArcs: readList(),
    ringStarts: new Uint32Array(readList()),
    polygonStarts: new Uint32Array(readList()),
    polygonFeatures: new Uint32Array(readList()),
    anchors: new Map(),
    lineArcs: new Uint32Array(),
    lineFeatures: new Uint32Array(),
  };
  if (at !== bytes.length) throw new Error("the file is not a level of detail");
  return topology;
}
