# The paper's link on a 15 kHz grid: 7.68 million samples a second, and pilots 240 kHz apart.
antennas: 256
subcarriers: 32
training_length: 103
pilot_seed: 1
ofdm:
  fft_size: 512
  cyclic_prefix: 36
  first_cyclic_prefix: 40
  first_prefix_period: 7
  pilot_spacing: 16
  unused_subcarriers: [0]
