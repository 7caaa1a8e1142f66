# Georgetown, Kentucky: its four plow zones against new routes. docs/setup/route-design.md has the command.
# The zones are the city's. The times and the second depot are made up, to show what a study can ask.
today: {file: GeorgetownPlowZones.zip, columns: {route: LABEL}}
targets: casper                  # class 1: 90m-120m; classes 2 and 3: 150m-165m
serviceLevel: {1: 1h30m, all: 5h}
compactness: 1                   # new routes lean toward districts
fleet: 3-8
depots:
  - {add: north, at: [-84.5455, 38.23516]}
searchTime: 2m
