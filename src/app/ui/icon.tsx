import type { JSX } from "preact";

const PATHS = {
  plus: "M10 4v12M4 10h12",
  minus: "M4 10h12",
  reset: "M4.2 8a6 6 0 1 1 .2 4.4M3.5 3.8v4.4h4.4",
  grid: "M3.5 3.5h5v5h-5zM11.5 3.5h5v5h-5zM3.5 11.5h5v5h-5zM11.5 11.5h5v5h-5z",
  folder: "M3 5h5l2 2h7v9H3z",
  disk: "M3.5 3.5h10l3 3v10h-13zM7 3.5v4h5v-4M6.5 16.5v-5h7v5",
  download: "M10 3v10M6 9l4 4 4-4M4 17h12",
  down: "M6 8l4 4 4-4",
  close: "M6 6l8 8M14 6l-8 8",
  undo: "M7.5 4 4 7.5 7.5 11M4 7.5h8a4.2 4.2 0 0 1 0 8.5H8",
  redo: "M12.5 4 16 7.5 12.5 11M16 7.5H8a4.2 4.2 0 0 0 0 8.5h4",
  pin: "M10 17.5c-3-4-5-6.5-5-9.5a5 5 0 0 1 10 0c0 3-2 5.5-5 9.5zM10 8h.01",
  brush: "M16.5 3.5 9 11M4 16.5c3 .5 5-.5 5.5-3L7 11c-2.5.5-1.5 3.5-3 5.5z",
  play: "M6.5 4.5v11l9-5.5z",
  pause: "M7 5v10M13 5v10",
};

export type IconName = keyof typeof PATHS;

export function Glyph({ name }: { name: IconName }): JSX.Element {
  return (
    <svg viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
