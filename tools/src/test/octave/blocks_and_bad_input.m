function blocks_and_bad_input()
  randn('seed', 1);
  link = struct('antennas', 16, 'subcarriers', 1, 'training_length', 12, 'pilot_seed', intmax('uint64'), ...
                'pilot_hopping', true, 'subcarrier_positions', 5);
  estimator = stcs.Estimator(link);
  h = exp(2i * pi * 0.25 * (0:15)).';
  y = zeros(3, 12);
  for block = 0:2
    y(block + 1, :) = estimator.pilots(block) * h + 0.01 * complex(randn(12, 1), randn(12, 1));
  end
  together = estimator.estimate(y);
  assert(size(together.channel), [3, 1, 16]);
  assert([together.block, together.reliable, together.warm_started], [0, 1, 0; 1, 1, 1; 2, 1, 1]);
  assert(squeeze(together.channel(3, :, :)), single(h), 0.05);
  assert(isempty(estimator.findings()));
  estimator.reset();
  assert(estimator.estimate(y(1, :).').channel, reshape(together.channel(1, :, :), 1, 16));
  assert(estimator.estimate(y(3, :).', 2).channel, h.', 0.05);
  assert(~estimator.estimate(nan(12, 1)).reliable);
  link.pilot_seed = link.pilot_seed - 1;
  assert(~isequal(stcs.Estimator(link).pilots(), estimator.pilots()));
  assert(stcs.Estimator(link, 'stcs-ds', 'iterations', 2, 'tolerance', 0).estimate(y).iterations, [2; 2; 2]);

  wide = stcs.Estimator(struct('antennas', 128, 'subcarriers', 8, 'training_length', 64, 'pilot_seed', 1));
  heard = wide.pilots() * exp(2i * pi * (0:127).' * (0.2 + 0.01 * (1:6))) * complex(randn(6, 8), randn(6, 8));
  assert(~wide.estimate(conj(heard) + 0.01 * complex(randn(64, 8), randn(64, 8))).reliable);
  found = wide.findings();
  assert(found(1).kind, 'conjugated');

  refused(@() estimator.estimate(y.'), 'y has size [12 3], but the link needs [12 1]');
  refused(@() estimator.estimate('y.mat'), 'y must be an array');
  refused(@() estimator.estimate(y, -1), 'block must be');
  refused(@() stcs.Estimator(link, 'magic'), 'algorithm must be one of');
  refused(@() stcs.Estimator(link, 'start', 'cold'), 'an algorithm''s name');
  refused(@() stcs.Estimator(link, 'stcs-ds', 'strat', 'cold'), 'did you mean --start?');
  refused(@() stcs.Estimator(setfield(link, 'antenas', 1)), 'link: unknown key ''antenas''');
  refused(@() stcs.Estimator(setfield(link, 'antennas', 1i)), 'link: antennas must be a whole number');
  refused(@() stcs.Estimator('100%s.yaml'), [fullfile(pwd(), '100%s.yaml') ': no such file']);
  refused(@() stcs.Estimator(16), 'link must be a struct');
  assert(getenv('JAVA_TOOL_OPTIONS'), '');
end
