# Twelve plows on central Portland, for the simulated storm.
network: portland
preset: plowing
zone: America/Los_Angeles
publish: automatic
searchTime: 10s
sites:
  yard: {at: [-122.66560, 45.51915]}
vehicles:
  - {id: plow, count: 12, depot: yard, shift: 8h}
