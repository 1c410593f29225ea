width: 360
height: 240
marks:
  - { mark: sphere }
  - { mark: graticule, step: 30 }
  - { mark: countries, strokeWidth: 0.3 }
  - { mark: tissot }
