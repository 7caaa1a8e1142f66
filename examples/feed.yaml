# Four pens with two feeds. The last takes more than a truck holds, and so is split. `arcfleet yard` writes a whole yard.
network: town
preset: feed
zone: America/Toronto
sites:
  mill: {at: [-80.58585, 44.10117]}
vehicles:
  - {id: feed-truck, count: 2, capacity: {grower: 8000, finisher: 9000}}
points:
  - {name: Pen 1, at: [-80.60020, 44.10240], load: 3000, product: grower, window: "05:00-07:00"}
  - {name: Pen 2, at: [-80.61070, 44.09280], load: 4500, product: grower, window: "05:00-07:00"}
  - {name: Pen 3, at: [-80.58750, 44.08610], load: 5000, product: finisher, window: "06:30-09:00"}
  - {name: Pen 4, at: [-80.59400, 44.10000], load: 12000, product: finisher}
