# One small plow clears the sidewalks. Read the map with --option include=paths,sidewalks.
network: town
preset: sidewalks
zone: America/Toronto
sites:
  yard: {at: [-80.58585, 44.10117]}
vehicles:
  - {id: sidewalk-plow, width: 1.3}
