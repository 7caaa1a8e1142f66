# Three side loaders, and a rear loader for the one-way centre. Nobody passes the school at drop-off time.
network: town
preset: waste
zone: America/Toronto
start: "07:00"
sites:
  yard: {at: [-80.58585, 44.10117]}
  transfer-station: {at: [-80.58750, 44.08610], open: "Mon-Sun 07:30-16:00"}
vehicles:
  - {id: side, count: 3, depot: yard, arm: right, shift: 9h, break: {length: 30m, within: "11:00-13:00"}}
  - {id: rear, depot: yard, capacity: 6000, shift: 9h, break: {length: 30m, within: "11:00-13:00"}}
rules:
  - {where: {street: School Street}, notDuring: ["Mon-Fri 08:00-09:00", "Mon-Fri 14:30-15:30"]}
points:
  - {name: Market dumpster, at: [-80.60020, 44.10240], load: 400, time: 4m}
