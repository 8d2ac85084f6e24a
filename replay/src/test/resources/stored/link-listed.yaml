antennas: 8
subcarriers: 2
training_length: 3
pilot_permutation: [7, 6, 5, 4, 3, 2, 1, 0]
pilot_rows: [1, 5, 2]
