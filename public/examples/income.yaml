version: 1
title: Income per person
caption: GDP per person at purchasing power parity. Data from Gapminder, CC BY 4.0.
view: { center: [30, 22] }
data:
  health: { file: data/gapminder-health-income.csv }
marks:
  - { mark: sphere }
  - { mark: graticule }
  - { mark: countries, data: health, fill: income, stroke: white }
  - { mark: labels }
color: { type: log, scheme: YlGnBu, label: International dollars a year }
