title: Income per person
width: 720
height: 460
view: { projection: orthographic }
facet:
  views:
    - { label: West, center: [-90, 10] }
    - { label: East, center: [60, 10] }
marks:
  - { mark: sphere }
  - { mark: countries, data: ../../public/examples/data/gapminder-health-income.csv, fill: income }
color: { type: log }
