version: 1
title: Delays and the busiest routes, at $hour o'clock
caption: Three million flights of 2001. Data from the BTS and the FAA, public domain.
view: { center: [-97, 37], zoom: 2.1 }
params: { hour: 18 }
inputs:
  - { input: slider, param: hour, label: Hour, min: 5, max: 23 }
data:
  flights: { file: data/flights-3m.parquet }
  airports: { file: data/airports.csv }
  departures:
    sql: |
      select name, longitude, latitude, delay
      from flights join airports on origin = iata
      where hour(date) = $hour
  routes:
    sql: |
      select origin, destination, count(*) as flights
      from flights where hour(date) = $hour
      group by all order by flights desc, origin, destination limit 80
marks:
  - { mark: sphere }
  - { mark: countries }
  - mark: arc
    data: routes
    from: origin
    to: destination
    places: airports
    title: "{origin} → {destination}: {flights} flights"
    height: 0.15
    stroke: "#1b2a38"
    strokeOpacity: 0.45
  - mark: dot
    data: departures
    r: { count: null }
    fill: { avg: delay }
    title: name
r: { domain: [0, 12000], range: [0, 18], label: Departures }
color:
  { domain: [-10, 0, 25], range: ["#2c7bb6", "#f7f4ea", "#d7191c"], label: Mean delay in minutes }
