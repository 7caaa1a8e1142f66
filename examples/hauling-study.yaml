# For examples/plowing.yaml: where does the snow of each route go?
fleet: none
hauling:
  sites:
    river-chute: {at: [-80.5997, 44.0972], perHour: 400}
    quarry: {at: [-80.6156, 44.1128], perSeason: 300000, cost: 0.4}
