version: 1
title: Great circles from Oslo
caption: Raised arcs to four cities, and a dashed line through them all.
view: { center: [68, 42] }
data:
  cities:
    values:
      - { name: Oslo, lon: 10.75, lat: 59.91 }
      - { name: القاهرة, lon: 31.24, lat: 30.04 }
      - { name: दिल्ली, lon: 77.21, lat: 28.61 }
      - { name: 北京, lon: 116.4, lat: 39.9 }
      - { name: 東京, lon: 139.69, lat: 35.69 }
marks:
  - { mark: sphere }
  - { mark: graticule, step: 15 }
  - { mark: countries }
  - { mark: line, data: cities, stroke: "#1b2a38", strokeDasharray: 5 4 }
  - mark: arc
    data: cities
    filter: { name: { not: Oslo } }
    x1: 10.75
    y1: 59.91
    x2: lon
    y2: lat
    height: 0.12
    arrow: true
    strokeWidth: 2.5
  - { mark: dot, data: cities, r: 3.5, fill: "#1b2a38" }
  - { mark: text, data: cities, fontSize: 15, fontWeight: bold, lineAnchor: top, dy: 6 }
