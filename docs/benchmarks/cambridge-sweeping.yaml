# Cambridge's sweeping districts: the odd side on one day of the month, and the even side on another.
# The districts are the city's, and their file goes beside this one. The days are made up.
preset: sweeping
zone: America/New_York
calendar: {days: Mon-Fri, weeks: month, months: Apr-Dec}
sites:
  yard: {at: [-71.11399, 42.37457]}
vehicles:
  - {id: sweeper, count: 4, shift: 8h}
rules:
  - {days: none, speed: 6}
  - {where: {layer: {file: &districts DPW_StreetSweepingDistricts.geojson, attributes: {District: A}}, side: odd}, days: 1st Mon}
  - {where: {layer: {file: *districts, attributes: {District: A}}, side: even}, days: 1st Tue}
  - {where: {layer: {file: *districts, attributes: {District: B}}, side: odd}, days: 1st Wed}
  - {where: {layer: {file: *districts, attributes: {District: B}}, side: even}, days: 1st Thu}
  - {where: {layer: {file: *districts, attributes: {District: C}}, side: odd}, days: 1st Fri}
  - {where: {layer: {file: *districts, attributes: {District: C}}, side: even}, days: 2nd Mon}
  - {where: {layer: {file: *districts, attributes: {District: D}}, side: odd}, days: 2nd Tue}
  - {where: {layer: {file: *districts, attributes: {District: D}}, side: even}, days: 2nd Wed}
  - {where: {layer: {file: *districts, attributes: {District: E}}, side: odd}, days: 2nd Thu}
  - {where: {layer: {file: *districts, attributes: {District: E}}, side: even}, days: 2nd Fri}
  - {where: {layer: {file: *districts, attributes: {District: F}}, side: odd}, days: 3rd Mon}
  - {where: {layer: {file: *districts, attributes: {District: F}}, side: even}, days: 3rd Tue}
  - {where: {layer: {file: *districts, attributes: {District: G}}, side: odd}, days: 3rd Wed}
  - {where: {layer: {file: *districts, attributes: {District: G}}, side: even}, days: 3rd Thu}
  - {where: {layer: {file: *districts, attributes: {District: H}}, side: odd}, days: 3rd Fri}
  - {where: {layer: {file: *districts, attributes: {District: H}}, side: even}, days: 4th Mon}
  - {where: {layer: {file: *districts, attributes: {District: J}}, side: odd}, days: 4th Tue}
  - {where: {layer: {file: *districts, attributes: {District: J}}, side: even}, days: 4th Wed}
  - {where: {layer: {file: *districts, attributes: {District: K}}, side: odd}, days: 4th Thu}
  - {where: {layer: {file: *districts, attributes: {District: K}}, side: even}, days: 4th Fri}
