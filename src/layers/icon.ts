/** An icon is a drawing from (0, 0) to its width and height, which holds nothing that runs or fetches. */
export interface Icon {
  width: number;
  height: number;
  nodes: IconNode[];
}

/** A node is an SVG element. An id is a number, and `url(#3)` refers to one. */
export interface IconNode {
  name: string;
  attributes: Record<string, string | undefined>;
  children?: IconNode[];
  text?: string;
}
