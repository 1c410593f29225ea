version: 1
title: The Tōhoku earthquake of 2011
caption: The tsunami reached the coast near Sendai within an hour.
source: "Epicentre: US Geological Survey"
width: 800
height: 560
view: { center: [140.2, 37.9], zoom: 13 }
marks:
  - { mark: basemap, highlight: Japan }
  - mark: pin
    at: [142.373, 38.297]
    label: "Epicentre\nMagnitude 9.1"
    symbol: rings
    dx: 45
    dy: -45
  - { mark: pin, at: Sendai }
  - { mark: locator }
  - { mark: scalebar, corner: bottom-right }
