width: 360
height: 240
theme: political
map: { file: ../../node_modules/vega-datasets/data/us-10m.json, object: states }
marks:
  - { mark: countries }
