version: 1
title: The busiest air routes in the United States
caption: Routes with over 2,500 flights in 2008. Data from the BTS and the FAA, public domain.
theme: dark
view: { center: [-110, 30], zoom: 1.6 }
data:
  routes: { file: data/flights-airport.csv }
  airports: { file: data/airports.csv }
marks:
  - { mark: sphere }
  - { mark: graticule }
  - { mark: countries }
  - mark: arc
    data: routes
    from: origin
    to: destination
    places: airports
    filter: { count: { gt: 2500 } }
    height: 0.2
    stroke: count
    strokeOpacity: 0.6
color: { domain: [2500, 14000], range: ["#3fa9f5", "#ffe066", "#ff5a36"], label: Flights in a year }
