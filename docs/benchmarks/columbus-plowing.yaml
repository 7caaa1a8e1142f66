network: city
preset: plowing
zone: America/New_York
searchTime: 30s
sites:
  yard: {at: [-82.99303, 39.96689]}
vehicles:
  - {id: plow, count: 40, shift: 8h}
