# Georgetown, Kentucky: the city's own streets, by the city's own priorities. docs/setup/gis.md has the command.
# The layer's field "plow" is two digits: the owner, where 3 is the city, and the priority, where 0 is none.
network: georgetown
preset: plowing
priorities: timed
zone: America/New_York
sites:
  yard: {at: [-84.55858, 38.20887]}
vehicles:
  # The layer has no one-ways or classes, so only its name tells the interstate.
  - {id: georgetown-plow, count: 4, avoids: {attributes: {RD_NAME: "I-75*"}}}
serve: {attributes: {plow: [31, 32, 33]}}
rules:
  - {where: {attributes: {plow: 31}}, priority: 1}
  - {where: {attributes: {plow: 32}}, priority: 2}
  - {where: {attributes: {plow: 33}}, priority: 3}
