# A storm of a day and a half in the made-up town. The main roads come round every two hours, and the side streets are plowed once.
network: town
preset: plowing
priorities: timed
horizon: 36h
sites:
  yard: {at: [-80.58585, 44.10117]}
vehicles:
  - {id: plow, count: 3, shift: 12h, changeover: 20m}
  - {id: hired, from: 2h, until: 10h}
rules:
  - {where: {class: [primary, secondary]}, cycle: 2h}
  - {where: {class: tertiary}, cycle: 3h}
