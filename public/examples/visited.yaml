version: 1
title: Where I have been
view: { center: [5, 25] }
marks:
  - mark: basemap
    groups:
      - { name: Lived there, places: [Portugal, Kenya] }
      - name: Visited
        places:
          - Iceland
          - Norway
          - France
          - Italy
          - Greece
          - Malta
          - Morocco
          - Senegal
          - Egypt
          - Tanzania
          - Bahia
          - Quebec
  - { mark: route, through: [Lisbon, Nairobi] }
  - { mark: pin, at: Lisbon, dx: -14, dy: 0 }
  - { mark: pin, at: Nairobi, dx: -14, dy: 8 }
