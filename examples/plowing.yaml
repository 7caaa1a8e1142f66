# Three plows clear the main roads first, lane by lane, and come back to the bridges.
network: town
preset: plowing
zone: America/Toronto
schedule: "30 2 * * *"
sites:
  yard: {at: [-80.58585, 44.10117]}
vehicles:
  - {id: plow, count: 3}
priorities: timed
targets: {1: 1h, 2: 2h}    # may be missed, and the plan then says by how much
deadlines: {1: 1h30m}      # may not
rules:
  - {where: {class: [primary, secondary]}, passes: lane}
  - {where: {street: School Street}, priority: 1}
  - {where: {attributes: {bridge: yes}}, priority: 1, repeat: {every: 1h30m, times: 2}}
