preset: plowing
zone: America/Los_Angeles
horizon: 36h
sites:
  yard: {at: [-122.66560, 45.51915]}
vehicles:
  - {id: plow, count: 14, shift: 12h, changeover: 20m}
rules:
  - {where: {class: [trunk, primary, secondary]}, cycle: 2h}
  - {where: {class: tertiary}, cycle: 3h}
