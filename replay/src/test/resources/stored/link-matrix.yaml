antennas: 8
subcarriers: 2
training_length: 3
pilot_matrix: pilots.npy
polarisations: 2
array: [2, 2]
receive_antennas: 2
subcarrier_positions: [3, -1]
output_subcarriers: [-1..1, 3]
block_period: 70
slot_rate_hz: 14000
subcarrier_spacing_hz: 15e3
