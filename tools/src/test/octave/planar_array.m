function planar_array()
  % One plane wave on a panel of 2 x 8 x 2 polarisations, sounded by the user's own pilots.
  rand('seed', 1);
  randn('seed', 1);
  [subcarrier, row, column] = ndgrid(0:5, 0:1, 0:7);
  wave = exp(2i * pi * (0.3 * row - 0.15 * column - 0.2 * subcarrier));
  H = cat(4, 0.01 * wave, wave);
  X = exp(2i * pi * rand(24, 2, 8, 2));
  gains = exp(2i * pi * rand(2, 8, 2));
  link = struct('antennas', 32, 'subcarriers', 6, 'training_length', 24, 'array', [2, 8], 'polarisations', 2, ...
                'pilot_matrix', X, 'calibration', gains);
  H = H .* reshape(gains, [1, size(gains)]);
  estimator = stcs.Estimator(link, 'stcs-plus', 'offset_correction', false);
  assert(estimator.pilots(), single(X));
  for block = 1:6
    result = estimator.estimate(X(:, :) * H(:, :).' + 0.02 * complex(randn(24, 6), randn(24, 6)));
  end
  assert(result.channel, single(H), 0.05);
  paths = result.paths;
  assert([paths.row_step(1), paths.column_step(1), paths.delay(1), paths.polarisation(1)], [0.3, -0.15, 0.2, 1], 0.01);

  link.pilot_matrix = X(:, :);
  refused(@() stcs.Estimator(link), 'pilot_matrix must end in the axes [2 8 2]');
  link.pilot_matrix = permute(X, [1, 3, 2, 4]);
  refused(@() stcs.Estimator(link), 'pilot_matrix must end in the axes [2 8 2]');
end
