version: 1
title: A year of rain
caption: 2016. Data from NOAA's Climate Forecast System, public domain.
view: { center: [150, 5] }
marks:
  - { mark: sphere }
  - mark: contour
    data: data/annual-precip.json
    thresholds: [0, 250, 500, 1000, 1500, 2000, 3000, 4000]
  - { mark: countries, fill: none, stroke: "#1b2a38" }
color:
  {
    type: threshold,
    domain: [250, 500, 1000, 1500, 2000, 3000, 4000],
    scheme: YlGnBu,
    label: Millimetres,
  }
