version: 1
title: Where people live
caption: Data from Gapminder, CC BY 4.0.
view: { center: [70, 15], projection: orthographic }
data:
  health: { file: data/gapminder-health-income.csv }
marks:
  - { mark: sphere }
  - { mark: countries }
  - { mark: spike, data: health, length: population, stroke: region, fillOpacity: 0.6 }
length: { range: [0, 200], label: People }
color: { scheme: Dark2, label: Region }
