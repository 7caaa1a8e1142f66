# Waste on central Portland over five days, with its main roads twice a week.
preset: waste
zone: America/Los_Angeles
calendar: {days: Mon-Fri}
sites:
  yard: {at: [-122.66560, 45.51915]}
vehicles:
  - {id: truck, count: 8, shift: 9h}
rules:
  - {where: {class: [primary, secondary]}, frequency: 2}
