version: 1
title: Life expectancy at birth
caption: Nigeria and Ethiopia are outlined. Data from Gapminder, CC BY 4.0.
view: { center: [15, 15], zoom: 1 }
data:
  health: { file: data/gapminder-health-income.csv }
marks:
  - { mark: sphere }
  - { mark: countries, data: health, fill: health, highlight: [Nigeria, Ethiopia] }
  - mark: dot
    data: health
    filter: { population: { gt: 20000000 } }
    symbol: region
    fill: "#1b2a38"
    stroke: white
color: { type: threshold, domain: [55, 60, 65, 70, 75, 80], scheme: BrBG, label: Years }
symbol: { label: Over 20 million people }
