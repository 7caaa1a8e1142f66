# Two sweepers do the centre's curbs while parking is banned there, and the main roads around that.
network: town
preset: sweeping
zone: America/Toronto
start: "05:30"
serve: {class: [primary, secondary, tertiary]}
sites:
  yard: {at: [-80.58585, 44.10117]}
vehicles:
  - {id: sweeper, count: 2}
rules:
  - {where: {street: [King Street, Queen Street, Market Street]}, serve: true, window: "06:00-08:00"}
speeds:
  - {hours: "Mon-Fri 07:30-09:00", factor: 0.7}
