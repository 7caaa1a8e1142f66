# For examples/two-trucks.yaml: which two of four depots, and how many trucks of each type, clear the town in 90 minutes?
serviceLevel: 90m
fleet: none
siting:
  choose: 2
  sites:
    west: {at: [-80.6099, 44.1023], cost: 20000}
    north: {at: [-80.6001, 44.1072], cost: 35000}
    south: {at: [-80.6005, 44.0924], cost: 15000}
  trucks:
    large: {cost: 42000}
    small: {cost: 26000}
