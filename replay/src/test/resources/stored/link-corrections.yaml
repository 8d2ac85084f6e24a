antennas: 8
subcarriers: 2
training_length: 3
pilot_seed: 1
subcarrier_positions: [3, -1]
unused_subcarriers: [-1]
conjugate_samples: true
conjugate_pilots: true
slot_offset: -4
