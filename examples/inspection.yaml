# One survey van films every street once, and stops wherever it finishes.
network: town
preset: inspection
zone: America/Toronto
sites:
  yard: {at: [-80.58585, 44.10117]}
vehicles:
  - {id: survey-van, end: anywhere, shift: 10h}
