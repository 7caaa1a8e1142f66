# A salting fleet of two types, for examples/siting-study.yaml.
network: town
preset: salting
zone: America/Toronto
sites:
  yard: {at: [-80.58585, 44.10117]}
vehicles:
  - {id: large, capacity: 6000}
  - {id: small, capacity: 1000, speedFactor: 0.8}
