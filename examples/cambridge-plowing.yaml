# Cambridge, Massachusetts: the snow emergency routes first, then the other major roads. docs/setup/gis.md has the command.
# The routes are a layer of their own, which shares no id with the centerlines.
network: cambridge
preset: plowing
priorities: timed
zone: America/New_York
sites:
  yard: {at: [-71.11399, 42.37457]}
vehicles:
  - {id: cambridge-plow, count: 6}
rules:
  - {where: {attributes: {MajorRoad: [1, 2]}}, priority: 2}
  - {where: {layer: DPW_SnowEmergencyTowRoutes.geojson}, priority: 1}
