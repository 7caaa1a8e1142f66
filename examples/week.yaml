# Three trucks collect the town over a week, and its main roads twice. Plan it with: arcfleet calendar
network: town
preset: waste
zone: America/Toronto
start: "07:00"
calendar: {days: Mon-Fri, holidays: [2027-07-01, 2027-12-27], onHoliday: slide}
sites:
  yard: {at: [-80.58585, 44.10117]}
vehicles:
  - {id: truck, count: 3, shift: 8h}
rules:
  - {where: {class: [primary, secondary]}, frequency: 2}
