network: city
preset: plowing
zone: Europe/Berlin
searchTime: 10s
sites:
  yard: {at: [11.27773, 49.51339]}
vehicles:
  - {id: plow, count: 5, shift: 8h}
