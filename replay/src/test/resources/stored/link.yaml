antennas: 8
subcarriers: 2
training_length: 3
pilot_seed: 1
pilot_permutation: [4, 3, 2, 7, 5, 6, 0, 1]
pilot_rows: [6, 0, 3]
pilot_hopping: true
pilots_per_subcarrier: true
noise_variance: 0.125
array: [2, 4]
calibration: gains.npy
ofdm:
  fft_size: 64
  cyclic_prefix: 9
  first_cyclic_prefix: 10
  first_prefix_period: 7
  pilot_subcarriers: [60, 4]
  unused_subcarriers: -1..1
  preamble_symbols: 48
  training_symbols: 50..52
  frame_symbols: 70
