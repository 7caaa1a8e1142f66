# One small sweeper clears the cycle paths. Read the map with --option include=paths,sidewalks.
network: town
preset: cycleways
zone: America/Toronto
sites:
  yard: {at: [-80.58585, 44.10117]}
vehicles:
  - {id: path-sweeper, width: 1.3}
