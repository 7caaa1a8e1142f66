# Two depots, two truck sizes, a separate tip, breaks and windows, on central Portland.
preset: waste
zone: America/Los_Angeles
start: "06:30"
sites:
  west: {at: [-122.66560, 45.51915]}
  east: {at: [-122.62710, 45.51858]}
  tip: {at: [-122.65370, 45.50480], open: "07:00-16:00"}
vehicles:
  - {id: west-large, count: 8, depot: west, capacity: 11000, shift: 9h, break: {length: 30m, within: "10:30-12:30"}}
  - {id: west-small, count: 4, depot: west, capacity: 6000, shift: 9h, break: {length: 30m, within: "10:30-12:30"}}
  - {id: east-large, count: 8, depot: east, capacity: 11000, shift: 9h, break: {length: 30m, within: "10:30-12:30"}}
  - {id: east-small, count: 4, depot: east, capacity: 6000, shift: 9h, break: {length: 30m, within: "10:30-12:30"}}
rules:
  - {where: {class: primary}, notDuring: "07:30-09:00"}
  - where: {area: [[-122.684, 45.514], [-122.674, 45.512], [-122.670, 45.522], [-122.681, 45.524]]}
    window: "06:30-11:00"
