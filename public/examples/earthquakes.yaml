version: 1
title: A week of earthquakes
caption: 31 January to 7 February 2018. Data from the U.S. Geological Survey, public domain.
theme: dark
view: { center: [178, 22], distance: 10 }
data:
  quakes: { file: data/earthquakes.csv }
marks:
  - { mark: sphere }
  - { mark: graticule }
  - { mark: countries, stroke: none }
  - mark: dot
    data: quakes
    r: mag
    fill: depth
    fillOpacity: 0.8
    title: "Magnitude {mag}, {depth} km deep\n{place}"
  - mark: text
    data: quakes
    filter: { mag: { gte: 5.6 } }
    text: "M {mag}"
    textAnchor: start
    dx: 17
r: { type: pow, exponent: 3, range: [1, 15], label: Magnitude }
color: { type: symlog, constant: 10, domain: [0, 600], scheme: YlOrRd, label: Depth in km }
