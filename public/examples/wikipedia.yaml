version: 1
theme: wikipedia
width: 550
height: 550
marks:
  - { mark: basemap, highlight: Peru }
