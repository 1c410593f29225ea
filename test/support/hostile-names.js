export const HOSTILE_NAMES = [
  '<img src=x onerror="window.harmed = true">',
  "</title></svg><script>window.harmed = true</script>",
  `"quotes' & ]]> &amp;`,
  "bell\u0007 null\u0000 half\ud800",
  "background",
];

const rows = HOSTILE_NAMES.map((name, i) => ({ name, lon: 20 * i - 40, lat: 20 * i - 40 }));

/** Has them in names, tooltips, labels, a legend and the title. */
export const HOSTILE_SCENE = {
  title: HOSTILE_NAMES[0],
  caption: HOSTILE_NAMES[1],
  color: { label: HOSTILE_NAMES[2] },
  marks: [
    { mark: "sphere" },
    { mark: "dot", data: rows, r: 12, fill: "name", title: "name" },
    { mark: "text", data: rows, dy: 30 },
  ],
};
