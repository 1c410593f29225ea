width: 360
height: 240
theme: political
map:
  values:
    - {
        name: Hall,
        geometry: { type: Polygon, coordinates: [[[0, 0], [300, 0], [300, 200], [0, 200]]] },
      }
    - {
        name: Kitchen,
        geometry: { type: Polygon, coordinates: [[[300, 0], [800, 0], [800, 200], [300, 200]]] },
      }
    - {
        name: Study,
        geometry: { type: Polygon, coordinates: [[[0, 200], [450, 200], [450, 500], [0, 500]]] },
      }
marks:
  - { mark: countries }
  - { mark: labels }
