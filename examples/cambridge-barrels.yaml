# Cambridge, Massachusetts: the litter barrels that a truck can reach. docs/setup/gis.md has the command.
network: cambridge
preset: waste
zone: America/New_York
sites:
  yard: {at: [-71.11399, 42.37457]}
vehicles:
  - {id: litter, count: 3, capacity: 4000}
serve: none
points:
  - {file: DPW_LitterBarrels.geojson, load: 12, time: 40s, reach: 30}
