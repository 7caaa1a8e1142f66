# Carriers sort for 90 minutes, walk the side streets in loops from their vans, and serve the others from the curb.
network: town
preset: mail
zone: America/Toronto
sites:
  post-office: {at: [-80.58585, 44.10117]}
vehicles:
  - {id: carrier, count: 30, capacity: 14}
mail:
  workday: 8h
  office: 1h30m
  tolerance: 20m
