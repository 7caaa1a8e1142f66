# Two spreaders of different sizes, which refill at the yard or at a salt dome across the river.
network: town
preset: salting
zone: America/Toronto
objective: finish
priorities: timed
sites:
  yard: {at: [-80.58585, 44.10117]}
  dome: {at: [-80.61070, 44.09280], serviceTime: 10m}
vehicles:
  - {id: tandem, depot: yard, capacity: 6000}
  - {id: pickup, depot: yard, capacity: 1500, serves: {class: [residential, living_street]}}
rules:
  - {where: {attributes: {bridge: yes}}, loadPerKm: 300}
